package dev.closedform.processor.math.region;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Joins regions whose union is again a region. */
public final class Hull {
  private Hull() {}

  /** Returns as few regions as a greedy search finds with the same union as these disjoint ones. */
  public static List<Region> coalesce(List<Region> regions) {
    List<Region> rest = new ArrayList<>(regions);
    Set<List<Region>> tried = new HashSet<>();
    for (boolean joined = true; joined && rest.size() > 1; ) {
      Optional<Region> whole = rest.size() > 2 ? union(rest) : Optional.empty();
      if (whole.isPresent()) {
        return List.of(whole.get());
      }
      joined = joinPairs(rest, tried);
    }
    return rest;
  }

  private static boolean joinPairs(List<Region> regions, Set<List<Region>> tried) {
    boolean joined = false;
    for (int i = 0; i < regions.size(); i++) {
      for (int j = regions.size() - 1; j > i; j--) {
        List<Region> pair = List.of(regions.get(i), regions.get(j));
        Optional<Region> both = tried.add(pair) ? union(pair) : Optional.empty();
        if (both.isPresent()) {
          regions.set(i, both.get());
          regions.remove(j);
          joined = true;
        }
      }
    }
    return joined;
  }

  private static Optional<Region> union(List<Region> regions) {
    Set<Linear> candidates = new TreeSet<>();
    regions.forEach(region -> candidates.addAll(region.constraints()));
    for (Region region : regions) {
      candidates.removeIf(form -> !region.implies(form));
    }
    Region envelope = Region.of(commonLattice(regions), candidates);
    return envelope.isCoveredBy(regions) ? Optional.of(envelope.simplified()) : Optional.empty();
  }

  /** Returns a lattice that holds all the regions. A variable with one value is in any class. */
  private static Lattice commonLattice(List<Region> regions) {
    Set<String> variables = new TreeSet<>();
    regions.forEach(region -> variables.addAll(region.lattice().residues().keySet()));
    Lattice common = Lattice.ALL;
    for (String variable : variables) {
      BigInteger modulus = BigInteger.ZERO;
      List<BigInteger> members = new ArrayList<>();
      for (Region region : regions) {
        Range range = region.range(Linear.variable(variable));
        Lattice.Residue residue = region.lattice().residue(variable);
        boolean fixed = range.isWithin(0);
        members.add(
            fixed ? range.lowest().orElseThrow().floor() : BigInteger.valueOf(residue.remainder()));
        modulus = modulus.gcd(BigInteger.valueOf(fixed ? 0 : residue.modulus()));
      }
      if (modulus.signum() > 0) {
        for (BigInteger member : members) {
          modulus = modulus.gcd(member.subtract(members.get(0)));
        }
        common = common.with(variable, modulus.intValue(), members.get(0).mod(modulus).intValue());
      }
    }
    return common;
  }
}
