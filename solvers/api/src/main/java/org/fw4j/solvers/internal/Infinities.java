package org.fw4j.solvers.internal;

import org.fw4j.modeling.Region;

/** Reads the numbers from 1e20 up, which modelling tools write for "no limit", as infinite. */
public final class Infinities {
    public static final double HUGE = 1e20;

    /** A row's limit must also be this many times its largest coefficient, or the row is merely on a large scale. */
    private static final double OUT_OF_REACH = 1e15;

    private final Region region;

    /** False if every limit around the rows is huge: the model is then measured in tiny units, and means them. */
    private final boolean hasOrdinaryNumbers;

    Infinities(Region region) {
        this.region = region;
        boolean found = false;
        for (int i = 0; i < region.constraintCount() && !found; i++) {
            found = isOrdinary(region.constraintLower(i)) || isOrdinary(region.constraintUpper(i));
            for (int k = region.rowStart(i); k < region.rowEnd(i) && !found; k++) {
                int j = region.column(k);
                found = region.isInteger(j) || isOrdinary(region.lowerBound(j)) || isOrdinary(region.upperBound(j));
            }
        }
        hasOrdinaryNumbers = found;
    }

    /** Returns the region with such limits removed; the same object if it has none. */
    public static Region openedIn(Region region) {
        Infinities infinities = new Infinities(region.withoutCones());
        Limits limits = new Limits(infinities.region);
        boolean any = false;
        for (int k = 0; k < limits.lower.length; k++) {
            any |= infinities.open(limits, k);
        }
        return any ? limits.toRegion(region, region::coefficient) : region;
    }

    /** Opens one range where it is huge, and tells whether that changed it. */
    boolean open(Limits limits, int k) {
        double lower = limits.lower[k];
        double upper = limits.upper[k];
        limits.set(
                k,
                upper > -HUGE && standsForNone(k, -lower) ? Double.NEGATIVE_INFINITY : lower,
                lower < HUGE && standsForNone(k, upper) ? Double.POSITIVE_INFINITY : upper);
        return limits.lower[k] != lower || limits.upper[k] != upper;
    }

    private boolean standsForNone(int k, double upper) {
        int row = k - region.variableCount();
        if (upper < HUGE || row < 0 || Double.isInfinite(upper)) {
            return upper >= HUGE;
        }
        for (int entry = region.rowStart(row); entry < region.rowEnd(row); entry++) {
            if (upper < OUT_OF_REACH * Math.abs(region.coefficient(entry))) {
                return false;
            }
        }
        return hasOrdinaryNumbers || region.rowEnd(row) - region.rowStart(row) == 1;
    }

    private static boolean isOrdinary(double limit) {
        return limit != 0 && Math.abs(limit) < HUGE;
    }
}
