package org.fw4j.algorithms.internal.run;

import org.fw4j.algorithms.Objective;
import org.fw4j.algorithms.internal.RunFailure;
import org.fw4j.algorithms.internal.iterate.Iterate;
import org.fw4j.algorithms.internal.objective.ObjectiveTraits;
import org.fw4j.algorithms.internal.objective.SquaredDistance;
import org.fw4j.lmo.Answer;
import org.fw4j.lmo.Vertex;
import org.jspecify.annotations.Nullable;

/** What the oracle's bounds prove about the iterate. This is the only source of a reported gap. */
final class Certificate {
    /** How far, relative to the products involved, an oracle may lose to the iterate before that counts as a fault. */
    private static final double CONTRADICTION = 1e-5;

    private final Iterate iterate;
    private final boolean convex;
    private final boolean cheapToMeasure;
    private final Objective objective;
    private @Nullable Vertex vertexAwaitingAllowance;
    private boolean awaitsAllowance;
    private long version = -1;
    private double gap = Double.POSITIVE_INFINITY;
    private boolean complete;
    private double largestProduct;

    // The best lower bound is the difference of these two. Kept apart, a tiny gap survives a large value.
    private long boundVersion = -1;
    private int boundRepairs;
    private double boundValue;
    private double boundGap = Double.POSITIVE_INFINITY;

    /** The iterate on which the run may end, and the allowance for rounding in its value. */
    private long finalVersion = -1;

    private double finalAllowance;

    Certificate(Iterate iterate, Objective objective) {
        this.iterate = iterate;
        convex = objective.isConvex();
        this.objective = objective;
        // A distance keeps its iterate unformed, and its value bounds the terms of its products anyway.
        cheapToMeasure = objective.capability(SquaredDistance.class).isEmpty();
    }

    /** Records the answer to a search along the iterate's gradient, whose product with the iterate is given. */
    void record(Answer<?> answer, double gradientDotPoint) {
        double proved = gradientDotPoint - answer.lowerBound();
        if (proved == Double.POSITIVE_INFINITY && answer.kind() != Answer.Kind.OPTIMAL) {
            return;
        }
        largestProduct = Math.max(largestProduct, Math.abs(gradientDotPoint));
        if (!(proved >= 0)) {
            requireRounding(-proved, answer);
        }
        if (Math.max(0, proved) <= ownGap()) {
            gap = Math.max(0, proved);
            awaitsAllowance = true;
            vertexAwaitingAllowance = answer.vertex().orElse(null);
        }
        complete = isComplete() || answer.kind() == Answer.Kind.OPTIMAL;
        version = iterate.version();
        if (convex && gap < carriedGap()) {
            // Far from the optimum, value and gap are huge and their difference is mostly rounding.
            double size = Math.abs(iterate.value()) + Math.abs(gradientDotPoint) + Math.abs(answer.lowerBound());
            double allowance = Math.ulp(1.0) * (size + (cheapToMeasure ? productMagnitude() : 0));
            if (gap + allowance < carriedGap()) {
                boundValue = iterate.value();
                boundGap = gap + allowance;
                boundVersion = version;
                boundRepairs = iterate.repairs();
            }
        }
    }

    /**
     * Adds to the gap what rounding may have hidden in it and in the value. That costs a pass over the vertex, so it is
     * done only for a gap that a run may end on.
     */
    void allowForRounding() {
        boolean due = awaitsAllowance;
        awaitsAllowance = false;
        // A linear objective ends on the oracle's own vertex, where the two products are one and the same.
        if (due && isCurrent() && !ObjectiveTraits.isLinear(objective)) {
            Vertex vertex = vertexAwaitingAllowance;
            gap += roundingAtIterate() + (vertex == null ? 0 : roundingAt(vertex, iterate.gradient()));
        }
    }

    /** Returns what rounding may have hidden in the product of a vertex with the gradient. */
    static double roundingAt(Vertex vertex, double[] gradient) {
        double[] magnitude = {0};
        vertex.forEachEntry((index, value) -> magnitude[0] += Math.abs(gradient[index] * value));
        return Math.ulp(1.0) * magnitude[0];
    }

    /** Readies the gap that a run ends with: for a convex objective, that of the best bound that it ever proved. */
    void conclude() {
        allowForRounding();
        if (finalVersion != iterate.version() && Double.isFinite(boundGap)) {
            finalVersion = iterate.version();
            finalAllowance = roundingAtIterate();
        }
    }

    private double roundingAtIterate() {
        return Math.ulp(1.0) * (ObjectiveTraits.magnitudeOfTerms(objective, iterate.point()) + productMagnitude());
    }

    private double productMagnitude() {
        double[] gradient = iterate.gradient();
        double[] x = iterate.point();
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += Math.abs(gradient[i] * x[i]);
        }
        return sum;
    }

    /** Tells whether the oracle has proved a bound at the iterate itself. */
    boolean isCurrent() {
        return version == iterate.version();
    }

    /** Tells whether another search could not prove more about the iterate. */
    boolean isComplete() {
        return isCurrent() && complete;
    }

    /** Returns the Frank-Wolfe gap of the iterate where that is known, and else or at the end what all bounds imply. */
    double gap() {
        if (finalVersion == iterate.version()) {
            // The bound of this very iterate is in its own gap, with the fuller allowance.
            boolean earlier = boundVersion != finalVersion || !isCurrent();
            return Math.min(ownGap(), earlier ? carriedGap() + finalAllowance : Double.POSITIVE_INFINITY);
        }
        if (isComplete()) {
            return gap;
        }
        return isCurrent() ? Math.min(gap, carriedGap()) : carriedGap();
    }

    /** Returns the gap proved at the iterate itself, which does not lean on convexity. */
    double ownGap() {
        return isCurrent() ? gap : Double.POSITIVE_INFINITY;
    }

    private double carriedGap() {
        double carried = iterate.value() - boundValue + boundGap;
        return Double.isNaN(carried) || boundRepairs != iterate.repairs()
                ? Double.POSITIVE_INFINITY
                : Math.max(0, carried);
    }

    /** No point of the set beats the oracle's minimum, so a clearly negative gap would be a false certificate. */
    private void requireRounding(double excess, Answer<?> answer) {
        double[] gradient = iterate.gradient();
        double[] x = iterate.point();
        double largestSlope = 0;
        double size = 0;
        for (int i = 0; i < x.length; i++) {
            largestSlope = Math.max(largestSlope, Math.abs(gradient[i]));
            size += Math.abs(x[i]);
        }
        // At the origin the products vanish, but the rounding of a set that was shifted there does not.
        double rounding = Iterate.DRIFT * Math.max(largestProduct, largestSlope);
        if (!(excess <= CONTRADICTION * (largestSlope * size + Math.abs(answer.value())) + rounding)) {
            boundGap = Double.POSITIVE_INFINITY;
            throw new RunFailure("the iterate beats the oracle's minimum by " + excess + ". Either the start point is "
                    + "outside the set, or the oracle does not return the least inner product");
        }
    }
}
