package dev.closedform.processor.model.formula;

/** A walk through sums of products of powers, to which any other node is one opaque part. */
public interface ArithmeticVisitor<R> extends Expr.Visitor<R> {
  R opaque(Expr node);

  @Override
  default R constant(Expr.Constant node) {
    return opaque(node);
  }

  @Override
  default R name(Expr.Name node) {
    return opaque(node);
  }

  @Override
  default R call(Expr.Call node) {
    return opaque(node);
  }

  @Override
  default R sum(Expr.Sum node) {
    return opaque(node);
  }

  @Override
  default R indexedProduct(Expr.IndexedProduct node) {
    return opaque(node);
  }

  @Override
  default R series(Expr.Series node) {
    return opaque(node);
  }

  @Override
  default R infinity(Expr.Infinity node) {
    return opaque(node);
  }

  @Override
  default R choice(Expr.Choice node) {
    return opaque(node);
  }

  @Override
  default R sequenceTerm(Expr.SequenceTerm node) {
    return opaque(node);
  }

  @Override
  default R undefined(Expr.Undefined node) {
    return opaque(node);
  }
}
