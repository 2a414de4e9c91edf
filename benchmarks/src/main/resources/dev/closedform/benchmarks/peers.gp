central(n) = binomial(2*n, n);

reciprocals(a, b) = if(a == b, 1/a, my(m = (a + b)\2); reciprocals(a, m) + reciprocals(m + 1, b));
harmonicNumber(n) = reciprocals(1, n);

\\ The steps from a to b - 1, as a matrix and its denominator.
steps(a, b) =
{
  if(b - a == 1, return([[0, a^3; -(a - 1)^3, (2*a - 1)*(17*a*(a - 1) + 5)], a^3]));
  my(m = (a + b)\2, x = steps(a, m), y = steps(m, b));
  [y[1]*x[1], y[2]*x[2]];
}
apery(n) = my(s = steps(2, n + 1)); (s[1][2, 1] + 5*s[1][2, 2])\s[2];

\\ The terms from a to b - 1, with the ratio -k^3/((k + 1)^2*(4*k + 2)): both products, and the sum.
terms(a, b) =
{
  if(b - a == 1, my(q = (a + 1)^2*(4*a + 2)); return([-a^3, q, q]));
  my(m = (a + b)\2, x = terms(a, m), y = terms(m, b));
  [x[1]*y[1], x[2]*y[2], x[3]*y[2] + x[1]*y[3]];
}
\\ Each term gives two bits. The division is in floating point, of no more digits than are needed.
zetaThree(n) =
{
  my(s = terms(1, ceil(n*log(10)/log(4)) + 10));
  localprec(n + 20);
  round(1.25*s[3]/(1.*s[2])*10^(n - 1));
}

\\ Prints the best time of batches that last at least 100 ms, and the value modulo 2^61 - 1.
measure(f, n) =
{
  my(best = oo, spent = 0, batches = 0, calls = 1, value, p = 2^61 - 1);
  while(spent < 4000 && batches < 6,
    my(start = getwalltime(), elapsed);
    for(i = 1, calls, value = f(n));
    elapsed = getwalltime() - start;
    spent += elapsed;
    if(elapsed < 100, calls *= 2, batches++; best = min(best, elapsed/calls/1000)));
  printf("report %.12f %d/%d\n", best, numerator(value) % p, denominator(value) % p);
}
