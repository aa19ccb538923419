package org.fw4j.algorithms.internal.run;

import static org.fw4j.lmo.internal.linalg.Norms.largestMagnitude;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fw4j.algorithms.GapKind;
import org.fw4j.algorithms.Objective;
import org.fw4j.algorithms.Status;
import org.fw4j.algorithms.internal.objective.ObjectiveTraits;
import org.fw4j.lmo.Vertex;
import org.fw4j.lmo.internal.capability.ModelledSet;
import org.fw4j.modeling.Region;
import org.fw4j.modeling.UnboundedRegionException;
import org.fw4j.solvers.internal.Infinities;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a run on a modelled set inside a box about the origin, once the oracle has met a ray or an absurdly far vertex,
 * and widens the box while it holds the iterate back. Bounds are then proved for the box alone.
 */
final class FollowingBox {
    private static final double ROOM = 4;
    private static final double GROWTH = 8;
    private static final double EDGE = 0.75;

    /** A smaller slope may be all that rounding has left of a gradient that is zero. */
    private static final double NOISE = 1e-14;

    /** A vertex this many times as far out as the iterate costs the iterate half its digits. */
    private static final double ABSURD = 1e8;

    /** One this many times as far out may be why a run has stalled. */
    static final double FAR = 1e3;

    final ModelledSet set;
    final FallingRays rays;
    private final OracleCaller<?> oracle;
    private final Objective objective;
    private final boolean integer;
    private double radius = Double.POSITIVE_INFINITY;
    private double furthestVertex;
    private boolean metRay;
    private double extent = Double.NaN;

    /** The iterate and the bound when the box last grew, and whether the run could get no further then. */
    private double @Nullable [] lastPoint;

    private double lastBound = Double.NaN;
    private boolean lastWasFinal;

    private FollowingBox(ModelledSet set, OracleCaller<?> oracle) {
        this.set = set;
        this.oracle = oracle;
        objective = oracle.objective();
        integer = oracle.lmo().isIntegerHull();
        rays = new FallingRays(set, objective, oracle.deadline());
    }

    /** Returns null for a set without rows, and for a linear objective, on which the oracle has the last word. */
    static @Nullable FollowingBox of(OracleCaller<?> oracle) {
        return oracle.lmo()
                .capability(ModelledSet.class)
                .filter(set -> !ObjectiveTraits.isLinear(oracle.objective()))
                .map(set -> new FollowingBox(set, oracle))
                .orElse(null);
    }

    /** Returns the radius of a box that leaves a point room. */
    static double radiusAround(double[] x) {
        return ROOM * Math.max(1, largestMagnitude(x));
    }

    double radius() {
        return radius;
    }

    boolean isOpen() {
        return radius < Double.POSITIVE_INFINITY;
    }

    boolean hasMetRay() {
        return metRay;
    }

    /** Infinity gives the oracle its whole set back. */
    void resize(double wanted) {
        radius = wanted;
        set.confine(wanted);
    }

    /** Finds a start among the vertices of the set or, if those will not do, of a small box that holds a point. */
    <V extends Vertex> Start<V> findStart(OracleCaller<V> caller) {
        try {
            Start<V> start = StartSearch.find(caller);
            furthestVertex = largestMagnitude(start.point());
            if (integer || furthestVertex < ABSURD || !openNearOrigin(furthestVertex / FAR)) {
                return start;
            }
        } catch (UnboundedRegionException ray) {
            metRay = true;
            double[] any = StartSearch.anyVertex(caller).toArray();
            if (!openNearOrigin(largestMagnitude(any) / FAR)) {
                resize(radiusAround(any));
            }
        }
        while (true) {
            try {
                return StartSearch.find(caller);
            } catch (RunAborted none) {
                // The objective may be finite only further out.
                if (none.status() != Status.FAILED || radius > ABSURD) {
                    throw none;
                }
                resize(GROWTH * GROWTH * radius);
            }
        }
    }

    private boolean openNearOrigin(double limit) {
        for (double tried = 1; tried < limit && !oracle.deadline().hasPassed(); tried *= GROWTH * GROWTH) {
            if (set.hasPointWithin(tried, oracle.deadline())) {
                resize(ROOM * tried);
                return true;
            }
        }
        return false;
    }

    /** Opens the box after the oracle has met a ray. In a box that can only be the verdict, which is passed on. */
    void open(UnboundedRegionException ray, double[] x) {
        if (isOpen() || radiusAround(x) >= Infinities.HUGE) {
            throw ray;
        }
        metRay = true;
        // The hull of the integer points in the box must hold the vertices so far.
        resize(Math.max(radiusAround(x), integer ? furthestVertex : 0));
    }

    /** Widens the box if vertices from outside have drawn the iterate out of it, and says whether it did. */
    boolean catchUp(Rule<?, ?> rule) {
        boolean outside = isOpen() && largestMagnitude(rule.iterate.point()) > (1 + 1e-9) * radius;
        if (outside) {
            resize(radiusAround(rule.iterate.point()));
        }
        return outside;
    }

    /** Opens the box if the vertices are too far out for a run that is under way or has stalled. */
    boolean shutsOutFarVertices(Rule<?, ?> rule, boolean stalled) {
        if (isOpen()) {
            return false;
        }
        if (rule.vertex != null) {
            rule.vertex.forEachEntry((j, value) -> furthestVertex = Math.max(furthestVertex, Math.abs(value)));
        }
        double allowed = stalled ? FAR : ABSURD;
        if (integer
                || furthestVertex <= allowed
                || furthestVertex <= allowed * largestMagnitude(rule.iterate.point())) {
            return false;
        }
        resize(radiusAround(rule.iterate.point()));
        return true;
    }

    /**
     * Tells whether a wider box is likely to hold better points. An iterate may also lie at the edge because the
     * objective is level there, so the last widening must have paid.
     */
    boolean holdsBack(Rule<?, ?> rule, boolean stalled) {
        if (!isOpen() || !(stalled || rule.certificate.isCurrent())) {
            return false;
        }
        double value = rule.iterate.value();
        double gap = rule.certificate.gap();
        lastBound = Double.isNaN(lastBound) ? value : lastBound;
        double gain = lastBound - value;
        // The relative tolerance has no say: far from the minimum it dwarfs what a small box can gain.
        boolean paid = gain > Math.max(rule.context.controls().tolerance(), 64 * Math.ulp(value));
        if (!stalled && gap > rule.acceptableGap()) {
            return paid && gap <= gain / 4 && isAtEdge(rule.iterate.point());
        }
        return ((paid || !lastWasFinal) && isAtEdge(rule.iterate.point())) || keepsItsSlopeToTheEdge(rule);
    }

    /** A slope that is too slight to count within this box may go on far beyond it. */
    private boolean keepsItsSlopeToTheEdge(Rule<?, ?> rule) {
        Vertex vertex = rule.vertex;
        if (vertex == null || GROWTH * radius >= Infinities.HUGE || rule.improvement <= NOISE * radius) {
            return false;
        }
        double[] corner = vertex.toArray();
        if (!isAtEdge(corner)) {
            return false;
        }
        double[] x = rule.iterate.point();
        double[] gradient = new double[x.length];
        objective.gradient(corner, gradient);
        double[] move = new double[x.length];
        Arrays.setAll(move, j -> corner[j] - x[j]);
        return FallingRays.slopeAtWorst(move, gradient) < -rule.improvement / 2;
    }

    private boolean isAtEdge(double[] x) {
        Region region = set.region();
        for (int j = 0; j < x.length; j++) {
            if (Math.abs(x[j]) > EDGE * radius && (x[j] > 0 ? region.upperBound(j) : -region.lowerBound(j)) > radius) {
                return true;
            }
        }
        return false;
    }

    /** Widens the box, unless the objective proves to have no minimum. */
    void grow(Rule<?, ?> rule, boolean stalled) {
        double[] x = rule.iterate.point().clone();
        double gain = lastBound - rule.iterate.value();
        if (!rays.checkQuadratic() && lastPoint != null && gain > rule.acceptableGap()) {
            rays.checkBeyond(lastPoint, x, gain);
        }
        double gap = rule.certificate.gap();
        lastPoint = x;
        lastBound = rule.iterate.value() - (stalled ? 0 : gap);
        lastWasFinal = stalled || gap <= rule.acceptableGap();
        if (GROWTH * radius >= Infinities.HUGE) {
            double size = largestMagnitude(x);
            throw set.fallsAlong(Arrays.stream(x).map(entry -> entry / size).toArray(), rule.iterate.gradient());
        }
        resize(GROWTH * radius);
    }

    /** Returns a radius that is known to hold the whole set, which may be infinite. */
    double extent() {
        if (Double.isNaN(extent)) {
            extent = IntStream.range(0, set.region().dimension())
                    .mapToDouble(set.prepared()::size)
                    .max()
                    .orElse(0);
        }
        return extent;
    }

    /** Says what a convex objective's gap proves. With curvature m and room r, no point outside gains more than m r² / 2 would. */
    GapKind kindOf(double[] x, double gap) {
        if (!isOpen() || (!metRay && extent() <= radius)) {
            return GapKind.BOUND;
        }
        double room = Math.max(0, radius - largestMagnitude(x));
        return !integer && gap < rays.modulus() * room * room / 2
                ? GapKind.BOUND_BY_STRONG_CONVEXITY
                : GapKind.BOUND_WITHIN_RADIUS;
    }
}
