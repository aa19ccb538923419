package org.fw4j.algorithms.internal.run;

import org.fw4j.algorithms.GapKind;
import org.fw4j.algorithms.internal.RunFailure;
import org.fw4j.algorithms.internal.iterate.ActiveSet;
import org.fw4j.lmo.Answer;
import org.fw4j.lmo.Vertex;
import org.fw4j.modeling.UnboundedRegionException;
import org.jspecify.annotations.Nullable;

/**
 * What a run can do on a modelled set beyond its rule's steps: change the box that it works in, or take a face step.
 * Each returns the start from which a new rule takes over, or null if there is no change, as on any other set.
 */
public final class Course<V extends Vertex> implements AutoCloseable {
    private final OracleCaller<V> oracle;
    private final @Nullable FollowingBox box;
    private final @Nullable FaceStep face;

    private Course(OracleCaller<V> oracle, @Nullable FollowingBox box, @Nullable FaceStep face) {
        this.oracle = oracle;
        this.box = box;
        this.face = face;
    }

    /** A face step leaves no vertices behind, so the caller must allow it. */
    public static <V extends Vertex> Course<V> of(OracleCaller<V> oracle, Controls controls, boolean allowsFaceStep) {
        FollowingBox box = FollowingBox.of(oracle);
        return new Course<>(oracle, box, box != null && allowsFaceStep ? FaceStep.of(box, oracle, controls) : null);
    }

    /** For a run inside a step of another, which keeps the box and deals with any ray. */
    public static <V extends Vertex> Course<V> within(OracleCaller<V> oracle) {
        return new Course<>(oracle, null, null);
    }

    /** Finds a start when the user gives none. */
    public Start<V> findStart() {
        Start<V> direct = face == null ? null : face.asStart();
        return direct != null ? direct : box == null ? StartSearch.find(oracle) : box.findStart(oracle);
    }

    Start<V> afterRay(UnboundedRegionException ray, Rule<V, ?> rule) {
        if (box == null) {
            throw ray;
        }
        box.open(ray, rule.iterate.point());
        return keeping(rule);
    }

    @Nullable
    Start<V> beforeSearch(Rule<V, ?> rule) {
        return box != null && box.catchUp(rule) ? keeping(rule) : null;
    }

    /** Looks at what the oracle has just answered, or at a run that can get no further. */
    @Nullable
    Start<V> review(Rule<V, ?> rule, boolean converged, boolean stalled) {
        if (box != null && box.holdsBack(rule, stalled)) {
            box.grow(rule, stalled);
            return keeping(rule);
        }
        if (box != null && !converged && box.shutsOutFarVertices(rule, stalled)) {
            return stalled && !rule.context.keepsDecomposition()
                    ? new Start<>(rule.iterate.point().clone(), null, null)
                    : keeping(rule);
        }
        return null;
    }

    @Nullable
    Start<V> faceStep(Rule<V, ?> rule, int iteration, boolean stalled) {
        return face == null ? null : face.take(rule, iteration, stalled);
    }

    boolean isHeldBack(Rule<V, ?> rule) {
        return box != null && box.holdsBack(rule, false);
    }

    /** A run that has converged in a box, where only far vertices made one needful, may get its gap for the whole set. */
    @Nullable
    Start<V> withoutBox(Rule<V, ?> rule) {
        if (box == null
                || box.hasMetRay()
                || rule.vertex == null
                || !box.isOpen()
                || gapKind(rule, rule.certificate.gap()) == GapKind.BOUND) {
            return null;
        }
        double radius = box.radius();
        box.resize(Double.POSITIVE_INFINITY);
        double gap = wholeGap(rule);
        if (gap <= rule.acceptableGap() / 2) {
            return keeping(rule).withGap(gap);
        }
        box.resize(radius);
        return null;
    }

    private double wholeGap(Rule<V, ?> rule) {
        try {
            Answer<V> answer = oracle.search(rule.iterate.gradient(), Double.NEGATIVE_INFINITY);
            double rounding = answer.vertex()
                    .map(found -> Certificate.roundingAt(found, rule.iterate.gradient()))
                    .orElse(0.0);
            return Math.max(0, rule.iterate.gradientDotPoint() - answer.lowerBound()) + 2 * rounding;
        } catch (UnboundedRegionException | RunFailure none) {
            return Double.POSITIVE_INFINITY;
        }
    }

    GapKind gapKind(Rule<V, ?> rule, double gap) {
        if (!oracle.objective().isConvex()) {
            return GapKind.STATIONARITY;
        }
        return box == null || !box.isOpen() ? GapKind.BOUND : box.kindOf(rule.iterate.point(), gap);
    }

    double radius() {
        return box == null ? Double.POSITIVE_INFINITY : box.radius();
    }

    private Start<V> keeping(Rule<V, ?> rule) {
        ActiveSet<V> set = rule.activeSet();
        return new Start<>(rule.iterate.point().clone(), set == null ? null : set.snapshot(), null);
    }

    /** Gives the oracle its whole set back. */
    @Override
    public void close() {
        if (box != null) {
            box.resize(Double.POSITIVE_INFINITY);
        }
    }
}
