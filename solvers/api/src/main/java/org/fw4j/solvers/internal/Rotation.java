package org.fw4j.solvers.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fw4j.solvers.internal.linalg.Form;

/**
 * Sees a cone as a sum of squares under a product u v, where u and v are the head less and plus one entry, and share no
 * variable. If one factor dwarfs the other, head and entry agree in most digits, and the cone as a norm says little.
 * A power of two can then be moved between the factors, which leaves the set as it is.
 */
final class Rotation {
    /** The entry that pairs with the head. */
    final int partner;

    private final int[] columns;
    private final double[][] values;
    private final double[] constants;

    /** Works on the cone's own arrays. */
    Rotation(int partner, int[] columns, double[][] values, double[] constants) {
        this.partner = partner;
        this.columns = columns;
        this.values = values;
        this.constants = constants;
    }

    /** Returns the last entry that has the head's coefficients but for their signs, or 0. */
    static int partnerIn(int[][] columns, double[][] values) {
        for (int k = columns.length - 1; k > 0 && columns[0].length > 0; k--) {
            double[] own = values[k];
            if (Arrays.equals(columns[0], columns[k])
                    && IntStream.range(0, own.length).allMatch(at -> Math.abs(own[at]) == Math.abs(values[0][at]))) {
                return k;
            }
        }
        return 0;
    }

    /** Multiplies u by 2^power, and divides v by it. */
    void widen(int power) {
        double u = Math.scalb(constants[0] - constants[partner], power);
        double v = Math.scalb(constants[0] + constants[partner], -power);
        constants[0] = (v + u) / 2;
        constants[partner] = (v - u) / 2;
        for (int at = 0; at < columns.length; at++) {
            int shift = values[0][at] == values[partner][at] ? -power : power;
            values[0][at] = Math.scalb(values[0][at], shift);
            values[partner][at] = Math.scalb(values[partner][at], shift);
        }
    }

    /**
     * Returns as much of a widening as leaves the set unchanged. Both constants are stored in one sum, so a large one
     * that only offsets variables can swallow the other.
     */
    int possiblePart(int power) {
        for (int part = power; part != 0; part -= Integer.signum(part)) {
            double u = Math.scalb(constants[0] - constants[partner], part);
            double v = Math.scalb(constants[0] + constants[partner], -part);
            boolean uIsLess = Math.abs(u) < Math.abs(v);
            double less = uIsLess ? u : v;
            double kept = (v + u) / 2 + (uIsLess ? -1 : 1) * (v - u) / 2;
            boolean offsets = Arrays.stream(factor(uIsLess ? 1 : -1).values()).anyMatch(value -> value != 0);
            if (!offsets || Math.abs(kept - less) <= PointCheck.ROUNDING * Math.abs(less)) {
                return part;
            }
        }
        return 0;
    }

    /** Returns the head at a point as it was before such a widening. */
    double headBefore(int power, double[] x) {
        return (Math.scalb(factor(-1).at(x), -power) + Math.scalb(factor(1).at(x), power)) / 2;
    }

    /** Returns the norm of the entries that are squared. */
    double spread(double[] entries) {
        double[] others = entries.clone();
        others[partner] = 0;
        return ScaledCone.tailNorm(others);
    }

    /** Returns the share by which a spread passes the root of the product, to first order. No widening changes it. */
    double excess(double spread, double unit, double[] x, boolean isRay) {
        double product = atMost(factor(-1), x, isRay) * atMost(factor(1), x, isRay);
        double scale = Math.max(unit, spread);
        return (spread * spread - product) / (2 * scale * scale);
    }

    /** Returns what u should be multiplied by for some entries, whose spread counts as at least a floor. */
    double imbalance(double[] entries, double floor) {
        double spread = Math.max(floor, spread(entries));
        double ratio = spread > 0 ? Math.max(1, (entries[0] + Math.abs(entries[partner])) / spread) : 1;
        return entries[partner] > 0 ? ratio : 1 / ratio;
    }

    /** Returns u for the sign -1 and v for 1. Their coefficients are exact. */
    Form factor(int sign) {
        double[] coefficients = new double[columns.length];
        Arrays.setAll(coefficients, at -> values[0][at] + sign * values[partner][at]);
        return new Form(columns, coefficients, constants[0] + sign * constants[partner]);
    }

    private static double atMost(Form factor, double[] x, boolean isRay) {
        return Math.max(0, (isRay ? factor.along(x) : factor.at(x)) + PointCheck.ROUNDING * factor.termsAt(x));
    }
}
