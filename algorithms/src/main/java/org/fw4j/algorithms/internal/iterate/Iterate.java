package org.fw4j.algorithms.internal.iterate;

import java.util.Optional;
import org.fw4j.algorithms.Objective;
import org.fw4j.algorithms.StepSize;
import org.fw4j.algorithms.internal.objective.ObjectiveTraits;
import org.fw4j.algorithms.internal.objective.SquaredDistance;
import org.fw4j.lmo.Vertex;
import org.fw4j.lmo.internal.linalg.Kernels;
import org.jspecify.annotations.Nullable;

/** The current point of a run with its value and gradient. Arrays are lent: they change with the next move. */
public interface Iterate {
    /** A recurrence that is off by more than this share has passed through far larger numbers. */
    double DRIFT = 1e-12;

    double[] point();

    double value();

    double[] gradient();

    default double gradientDotPoint() {
        return Kernels.dot(gradient(), point());
    }

    /** Changes whenever the point or its gradient does, so that a certificate can tell that it is out of date. */
    long version();

    /** Replaces whatever was updated by a recurrence with a fresh evaluation. */
    default void settle() {}

    /** Counts the fresh evaluations that found more than rounding to repair. What was proved before one is void. */
    default int repairs() {
        return 0;
    }

    /** Describes the NaN value that shortened the last step, if one did. */
    default @Nullable String fault() {
        return null;
    }

    /** An iterate that needs no active set to move. */
    interface Plain extends Iterate {
        /** Moves along a negative slope, which is gradient·(vertex - point), and returns the step. */
        double moveToward(Vertex vertex, double slope, StepSize stepSize, int iteration);

        /** Returns the fastest kind for the objective. It takes over the start array. */
        static Plain of(Objective objective, double[] start) {
            Optional<SquaredDistance> distance = objective.capability(SquaredDistance.class);
            if (distance.isPresent()) {
                return new DistanceIterate(objective, distance.get(), start);
            }
            return ObjectiveTraits.isQuadratic(objective)
                    ? new QuadraticIterate(objective, start)
                    : Steerable.of(objective, start);
        }
    }
}
