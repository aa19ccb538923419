package org.fw4j.algorithms.internal.integer;

import java.util.Arrays;

/** A point with the objective's tangent plane there, and the lower bounds that this plane proves over a node. */
final class Tangent {
    /** Towards a far or infinite bound, a reduced cost under this share of its terms is taken for rounding. */
    private static final double NOISE = 1e-12;

    /** So is one that moving the point by this share of its size would explain. */
    private static final double BLUR = 1e-14;

    /** A bound is far from this many times the point's largest coordinate on. */
    private static final double FAR = 1e5;

    private static final double EPSILON = 0x1p-52;

    /** The variables, and then the sums of the rows. */
    final double[] at;

    final double[] gradient;
    double value;

    /** Slopes that are not finite count as zero. The plane then holds only in nodes that fix their variables. */
    boolean holdsEverywhere;

    boolean holdsHere;

    /** The largest coordinate, and at least 1. */
    double reach;

    /** The size of the value's terms, against which its rounding is judged. */
    double scale;

    double steepest;

    private final NodeRegion region;
    private final double[] rowRounding;
    private final double[] terms;

    Tangent(NodeRegion region) {
        this.region = region;
        at = new double[region.lower.length];
        gradient = new double[region.variables];
        rowRounding = new double[region.columns.length];
        terms = new double[region.variables];
    }

    double[] point() {
        return Arrays.copyOf(at, region.variables);
    }

    double rowRounding(int row) {
        return rowRounding[row];
    }

    /** Completes this from its variables. Returns false if the objective has no tangent there. */
    boolean evaluate(ScaledObjective objective) {
        value = objective.valueAndGradient(at, gradient);
        holdsEverywhere = holdsHere = Double.isFinite(value);
        reach = 1;
        steepest = 0;
        scale = Math.abs(value);
        for (int j = 0; j < gradient.length && Double.isFinite(value); j++) {
            if (!Double.isFinite(gradient[j])) {
                holdsHere &= region.isFixed(j) && at[j] == region.least[j];
                holdsEverywhere = false;
                gradient[j] = 0;
            }
            reach = Math.abs(at[j]) > reach ? Math.abs(at[j]) : reach;
            steepest = Math.abs(gradient[j]) > steepest ? Math.abs(gradient[j]) : steepest;
            scale += Math.abs(gradient[j] * at[j]);
        }
        for (int i = 0; i < rowRounding.length; i++) {
            int[] columns = region.columns[i];
            double[] coefficients = region.coefficients[i];
            double sum = 0;
            double size = 0;
            for (int k = 0; k < columns.length; k++) {
                double term = coefficients[k] * at[columns[k]];
                sum += term;
                size += Math.abs(term);
            }
            at[gradient.length + i] = sum;
            rowRounding[i] = EPSILON * columns.length * size;
        }
        return holdsHere;
    }

    /**
     * Returns the bound that any row multipliers prove for the plane over the node's box (Neumaier and Shcherbina
     * 2004), less all that rounding may have added. It is the value less the Frank-Wolfe gap, if they are exact.
     *
     * @param duals loses those entries that point to no limit
     * @param hessian tells how large the terms of the gradient are, and how far the objective surely lies above the plane
     * @param reduced receives what each variable surely costs as it leaves its bound
     */
    double bound(double[] duals, ModelHessian hessian, double[] reduced) {
        System.arraycopy(gradient, 0, reduced, 0, reduced.length);
        double bound = value - fall(duals, hessian.diagonal, hessian.sure, reduced, steepest);
        return Double.isNaN(bound) || !holdsHere ? Double.NEGATIVE_INFINITY : bound;
    }

    /** Farkas' lemma: tells whether multipliers combine the rows into one that misses by more than its tolerance. */
    boolean provesEmpty(double[] duals) {
        double[] none = new double[gradient.length];
        double clash = -fall(duals, none, none, new double[gradient.length], 0);
        for (int i = 0; i < duals.length; i++) {
            clash -= Math.abs(duals[i]) * region.rowTolerance[i];
        }
        return clash > 0;
    }

    /** Bounds how far a linear function falls from this point, and turns its slopes into reduced costs. */
    private double fall(double[] duals, double[] curvatures, double[] sure, double[] slopes, double largestSlope) {
        int n = slopes.length;
        double largest = largestSlope;
        for (int j = 0; j < n; j++) {
            terms[j] = Math.abs(slopes[j]);
        }
        double fall = 0;
        double size = 0;
        for (int i = 0; i < duals.length; i++) {
            double room = at[n + i] - (duals[i] > 0 ? region.lower[n + i] : region.upper[n + i]);
            double dual = Math.abs(room) < Double.POSITIVE_INFINITY ? duals[i] : 0;
            duals[i] = dual;
            if (dual != 0) {
                fall += dual * room + Math.abs(dual) * rowRounding[i];
                size += Math.abs(dual * room);
                largest = Math.abs(dual) > largest ? Math.abs(dual) : largest;
                for (int k = 0; k < region.columns[i].length; k++) {
                    double term = dual * region.coefficients[i][k];
                    slopes[region.columns[i][k]] -= term;
                    terms[region.columns[i][k]] += Math.abs(term);
                }
            }
        }
        for (int j = 0; j < n; j++) {
            double error = EPSILON * (region.rowsOf[j].length + 1) * terms[j];
            boolean costless = largestSlope == 0 || gradient[j] == 0;
            double noise = NOISE * (terms[j] + (costless ? 1e-3 * largest : 0)) + BLUR * curvatures[j] * reach;
            double down = fallOver(at[j] - region.least[j], slopes[j], error, noise);
            double up = fallOver(region.most[j] - at[j], -slopes[j], error, noise);
            double loss = sure[j] > 0 ? fallAlongParabola(j, slopes[j], error, sure[j]) : down > up ? down : up;
            fall += loss;
            size += Math.abs(loss);
            boolean held = sure[j] == 0 || at[j] == (slopes[j] > 0 ? region.least[j] : region.most[j]);
            slopes[j] = held && Math.abs(slopes[j]) > error + noise ? slopes[j] - Math.copySign(error, slopes[j]) : 0;
        }
        return fall + EPSILON * (at.length + 4) * size;
    }

    /** An integer between two whole values has to climb to one of them, which makes its fall negative. */
    private double fallAlongParabola(int j, double slope, double error, double curvature) {
        double lowest = Math.max(region.least[j] - at[j], Math.min(region.most[j] - at[j], -slope / curvature));
        double left = region.isInteger(j) ? Math.floor(at[j] + lowest) - at[j] : lowest;
        double right = region.isInteger(j) ? Math.ceil(at[j] + lowest) - at[j] : lowest;
        return Math.max(
                error * Math.abs(left) - left * (slope + curvature * left / 2),
                error * Math.abs(right) - right * (slope + curvature * right / 2));
    }

    private double fallOver(double room, double slope, double error, double noise) {
        double worst = room > 0 ? slope + error : slope - error;
        return worst == 0 ? 0 : worst * (room > FAR * reach && worst > 0 && slope <= noise ? reach : room);
    }
}
