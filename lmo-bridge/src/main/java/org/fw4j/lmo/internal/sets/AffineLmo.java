package org.fw4j.lmo.internal.sets;

import java.time.Duration;
import java.util.Optional;
import org.fw4j.lmo.AffineVertex;
import org.fw4j.lmo.Answer;
import org.fw4j.lmo.Faces;
import org.fw4j.lmo.Lmo;
import org.fw4j.lmo.Polytope;
import org.fw4j.lmo.Vertex;
import org.fw4j.lmo.internal.Answers;
import org.fw4j.lmo.internal.Require;
import org.fw4j.lmo.internal.VertexFactory;
import org.fw4j.lmo.internal.capability.Capabilities;
import org.fw4j.lmo.internal.linalg.Kernels;
import org.fw4j.lmo.internal.linalg.Norms;
import org.fw4j.modeling.Model;
import org.fw4j.modeling.VariableVector;
import org.fw4j.solvers.internal.Deadline;

/** The image of another oracle's set under {@code x -> factor * x + shift}. An empty shift stands for none. */
public class AffineLmo<V extends Vertex> implements Lmo<AffineVertex<V>> {
    public static final double[] NO_SHIFT = {};

    private final Lmo<V> original;
    final double factor;
    final double[] shift;

    public AffineLmo(Lmo<V> original, double factor, double[] shift) {
        if (factor == 0 || !Double.isFinite(factor)) {
            throw new IllegalArgumentException("The factor is " + factor + ". It must be finite and not zero.");
        }
        this.original = original;
        this.factor = factor;
        this.shift = shift;
    }

    public static double[] checkedCopy(double[] shift, Lmo<?> lmo) {
        Require.length("shift", shift, lmo.dimension());
        Require.finite("shift", shift);
        return shift.clone();
    }

    @Override
    public int dimension() {
        return original.dimension();
    }

    @Override
    public AffineVertex<V> minimize(double[] direction) {
        return image(original.minimize(oriented(direction)));
    }

    @Override
    public Answer<AffineVertex<V>> search(double[] direction, double threshold, Duration timeLimit) {
        Deadline deadline = Deadline.after(timeLimit);
        Require.direction(direction, dimension());
        double offset = Kernels.dot(shift, direction, shift.length);
        double stretch = Math.abs(factor);
        Answer<V> answer = original.search(oriented(direction), (threshold - offset) / stretch, timeLimit);
        if (Answers.stoppedEarly(answer) && stretch * answer.value() + offset > threshold) {
            // Rounding in the mapped threshold let through a vertex that misses the real one.
            answer = original.search(oriented(direction), Double.NEGATIVE_INFINITY, deadline.remaining());
        }
        double lowerBound = stretch * answer.lowerBound() + offset;
        Optional<V> vertex = answer.vertex();
        return vertex.isEmpty()
                ? Answer.withoutVertex(lowerBound)
                : Answer.of(answer.kind(), image(vertex.get()), stretch * answer.value() + offset, lowerBound);
    }

    @Override
    public Optional<Faces<AffineVertex<V>>> faces() {
        return original.faces().map(faces -> new Faces<AffineVertex<V>>() {
            @Override
            public AffineVertex<V> minimizeOnFace(double[] direction, double[] point) {
                return image(faces.minimizeOnFace(oriented(direction), preimage(point)));
            }

            @Override
            public double maxStep(double[] point, double[] direction) {
                return faces.maxStep(preimage(point), times(1 / factor, direction));
            }
        });
    }

    @Override
    public Optional<String> violation(double[] point) {
        return PointChecks.nonFinite(point, dimension()).or(() -> {
            double[] preimage = preimage(point);
            for (int i = 0; i < shift.length; i++) {
                // A bound of zero has no scale that could excuse the rounding of the shift.
                preimage[i] = PointChecks.offsetBeyondRounding(point[i], shift[i]) == 0 ? 0 : preimage[i];
            }
            return isBlurredByShift(preimage)
                    ? Optional.empty()
                    : original.violation(preimage).map(reason -> "before it is " + operation() + ", " + reason);
        });
    }

    /** Far from the origin, rounding alone moves a point by more than the original oracle tolerates. */
    private boolean isBlurredByShift(double[] preimage) {
        double size = Norms.largestMagnitude(preimage);
        return size > 0 && PointChecks.FACE_TOLERANCE * Norms.largestMagnitude(shift) > PointChecks.TOLERANCE * size;
    }

    @Override
    public boolean isIntegerHull() {
        return original.isIntegerHull();
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        return Lmo.super.capability(type).or(() -> Capabilities.throughAffineMap(type, original, factor, shift));
    }

    private AffineVertex<V> image(V vertex) {
        return VertexFactory.get().affine(vertex, factor, shift);
    }

    private double[] preimage(double[] point) {
        Require.length("point", point, dimension());
        double[] preimage = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            preimage[i] = (shift.length == 0 ? point[i] : point[i] - shift[i]) / factor;
        }
        return preimage;
    }

    private double[] oriented(double[] direction) {
        return factor > 0 ? direction : times(-1, direction);
    }

    private static double[] times(double multiple, double[] vector) {
        double[] product = new double[vector.length];
        Kernels.scale(multiple, vector, product);
        return product;
    }

    private String operation() {
        return shift.length == 0 ? "scaled" : "shifted";
    }

    @Override
    public String toString() {
        return operation() + " " + original;
    }

    /** The same for a polytope, whose formulation it maps too. */
    public static final class OfPolytope<V extends Vertex> extends AffineLmo<V> implements Polytope<AffineVertex<V>> {
        private final Polytope<V> polytope;

        public OfPolytope(Polytope<V> polytope, double factor, double[] shift) {
            super(polytope, factor, shift);
            this.polytope = polytope;
        }

        @Override
        public VariableVector addTo(Model model, String name) {
            VariableVector x = model.vector(name, dimension());
            VariableVector source = polytope.addTo(model, name + ".original").auxiliary();
            double[] offsets = shift.length == 0 ? new double[dimension()] : shift;
            model.require(name + ".image", x.minus(source.times(factor)).eq(offsets));
            return x;
        }
    }
}
