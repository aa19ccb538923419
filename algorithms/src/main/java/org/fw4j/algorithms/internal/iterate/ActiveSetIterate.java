package org.fw4j.algorithms.internal.iterate;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import org.fw4j.algorithms.Objective;
import org.fw4j.algorithms.StepKind;
import org.fw4j.algorithms.StepSize;
import org.fw4j.algorithms.internal.loss.LinearLoss;
import org.fw4j.lmo.Vertex;
import org.fw4j.lmo.internal.capability.Summands;
import org.jspecify.annotations.Nullable;

/**
 * The iterate of the active-set methods, which moves by changing its weights. On a quadratic a move updates only the
 * scores, through the {@link AtomProducts} products, and the point is formed when someone asks for it.
 */
public final class ActiveSetIterate<V extends Vertex> implements Iterate {
    private static final int MOVES_BETWEEN_REBUILDS = 1024;

    private final Objective objective;
    private final ActiveSet<V> set;
    private final Steerable point;
    private final Scores scores;
    private final WeightChange change;
    private final FirstMove firstMove;
    private final Parabola.Source parabolas;
    private AtomCaches caches;
    private AtomListener listener = new AtomListener() {};
    private double[] gramChange = new double[0];
    private @Nullable Vertex gaining;
    private boolean pointIsStale;
    private double predictedValue;
    private long version;
    private long scoredVersion = -1;

    public ActiveSetIterate(Objective objective, ActiveSet<V> set, double[] start, FirstMove firstMove) {
        this.objective = objective;
        this.set = set;
        this.firstMove = firstMove;
        point = Steerable.of(objective, start);
        scores = new Scores(set);
        change = new WeightChange(set);
        parabolas = new Parabola.Source(objective, this);
        caches = new AtomCaches(objective, set, start);
    }

    public ActiveSet<V> set() {
        return set;
    }

    /** Returns the products, or null if the objective is not quadratic or the set has outgrown them. */
    public @Nullable AtomProducts gram() {
        return caches.gram;
    }

    /** Returns the atoms' images, or null if the objective is no loss, has products, or the set has outgrown them. */
    public @Nullable AtomImages images() {
        return caches.images;
    }

    /** Returns the image of the point under the objective's linear map. */
    public double[] image(LinearLoss loss) {
        return formed() instanceof LossIterate lifted ? lifted.image().point() : loss.map(point(), loss.newImage());
    }

    public void listen(AtomListener follower) {
        listener = follower;
    }

    /** Keeps an active set for each block from now on, if the atoms can be taken apart. It ends the listening. */
    public boolean split(Summands summands) {
        boolean split = set.blockCount() == 1 && set.split(summands);
        if (split) {
            regrouped();
        }
        return split;
    }

    /** Goes back to whole vertices. It ends the listening. */
    public void join() {
        set.join();
        regrouped();
    }

    private void regrouped() {
        listener = new AtomListener() {};
        caches = new AtomCaches(objective, set, point());
        scoredVersion = -1;
    }

    @Override
    public double[] point() {
        return formed().point();
    }

    @Override
    public double value() {
        return pointIsStale && gram() != null ? predictedValue : formed().value();
    }

    @Override
    public double[] gradient() {
        return formed().gradient();
    }

    @Override
    public long version() {
        return version;
    }

    @Override
    public void settle() {
        long before = formed().version();
        point.settle();
        version += point.version() - before;
    }

    @Override
    public int repairs() {
        return point.repairs();
    }

    @Override
    public @Nullable String fault() {
        return point.fault();
    }

    /** Lets the caller, who is shown the point, add an affine function to an objective that is no loss. */
    public void tilt(Consumer<double[]> tilting) {
        pointIsStale = true;
        tilting.accept(point());
        version++;
        scoredVersion = -1;
    }

    /** Returns the scores, which with products may have come from updates. */
    public Scores scores() {
        return gram() == null || scoredVersion < 0 ? exactScores() : scores;
    }

    /** Returns the scores as the gradient itself gives them. */
    public Scores exactScores() {
        if (scoredVersion != version) {
            scores.compute(scorer());
            scoredVersion = version;
        }
        return scores;
    }

    /** Returns the index of a vertex in a whole set, adding it with weight zero if it is new. A move must follow. */
    public int include(V vertex) {
        exactScores();
        int size = set.size();
        return noteIfNew(set.include(vertex), size);
    }

    /** Includes a vertex or its parts, and returns their indices: none if a split set cannot take it apart. */
    public int[] includeParts(V vertex) {
        if (set.blockCount() == 1) {
            return new int[] {include(vertex)};
        }
        exactScores();
        List<Vertex> parts = set.partsOf(vertex).orElse(List.of());
        int[] indices = new int[parts.size()];
        for (int block = 0; block < indices.length; block++) {
            int size = set.size();
            indices[block] = noteIfNew(set.includePart(block, parts.get(block)), size);
        }
        return indices;
    }

    private int noteIfNew(int index, int sizeBefore) {
        if (index == sizeBefore) {
            caches.added(point());
            scores.added(scorer());
            listener.added();
        }
        return index;
    }

    /** Images give the scores without the pass over the matrix that a new gradient costs. */
    private IntToDoubleFunction scorer() {
        AtomImages images = caches.images;
        if (images != null && formed() instanceof LossIterate lifted && !lifted.hasGradient()) {
            double[] derivatives = lifted.image().gradient();
            return index -> images.dot(index, derivatives);
        }
        double[] gradient = gradient();
        return index -> set.atom(index).dot(gradient);
    }

    public StepKind moveToward(int index, StepKind kind, StepSize stepSize, int iteration) {
        aimToward(index);
        return move(kind, stepSize, iteration);
    }

    public StepKind moveAwayFrom(int index, StepSize stepSize, int iteration) {
        aimAwayFrom(index);
        return move(StepKind.AWAY, stepSize, iteration);
    }

    public StepKind moveWeight(int from, int to, StepSize stepSize, int iteration) {
        aimBetween(from, to);
        return move(StepKind.PAIRWISE, stepSize, iteration);
    }

    public void aimToward(int index) {
        aimOnSpoke(index, 1);
        gaining = set.atom(index);
    }

    /** Aims at the vertex that has the given atom in each block. */
    public void aimToward(V vertex, int[] parts) {
        if (parts.length == 1) {
            aimToward(parts[0]);
            return;
        }
        newDirection();
        for (int part : parts) {
            change.addSpoke(part, 1);
        }
        aimAlongDirection();
        gaining = vertex;
    }

    public void aimAwayFrom(int index) {
        aimOnSpoke(index, -1);
    }

    public void aimBetween(int from, int to) {
        double[] direction = newDirection();
        direction[from] -= 1;
        direction[to] += 1;
        aimAlongDirection();
        gaining = set.blockCount() == 1 ? set.atom(to) : null;
    }

    /** Returns zeroed storage for a change of the weights, which the caller fills so that it sums to zero. */
    public double[] newDirection() {
        change.clear();
        if (gramChange.length < set.size()) {
            gramChange = new double[2 * set.size()];
        }
        gaining = null;
        return change.entries();
    }

    /** Returns the change of the weights for a step of 1 along the last aim. */
    public double[] aim() {
        return change.entries();
    }

    /** Moves along the direction last handed out. Returns the given kind, or that of a drop or of no move. */
    public StepKind moveAlongDirection(StepKind kind, StepSize stepSize, int iteration) {
        aimAlongDirection();
        return move(kind, stepSize, iteration);
    }

    public void aimAlongDirection() {
        if (caches.gram != null) {
            caches.gram.times(change.entries(), gramChange);
        }
    }

    /** Aims along the direction last handed out, whose product with the Hessian the caller has. */
    public void aimAlongDirection(double[] product) {
        System.arraycopy(product, 0, gramChange, 0, set.size());
    }

    private void aimOnSpoke(int index, double sign) {
        newDirection();
        double others = change.addSpoke(index, sign);
        // The quick product is a difference that cancels when the atom has nearly all the weight.
        if (caches.gram == null || others < 0.01) {
            aimAlongDirection();
        } else {
            caches.gram.timesSpoke(index, sign, gramChange);
        }
    }

    /** Returns the objective along the last aim without moving, or null if no step along it descends. */
    public @Nullable Segment line(int iteration) {
        double slope = change.dot(scores().values());
        double maxStep = change.maxStep();
        if (!descends(slope, maxStep)) {
            return null;
        }
        if (caches.gram != null) {
            return parabola(slope, maxStep, iteration);
        }
        aimPoint(maxStep);
        return point.line(slope, maxStep, iteration);
    }

    /** Removes the atoms without weight, as every move does. */
    public void tidy() {
        set.tidy(this::removed);
    }

    /** Moves along the last aim. Returns the given kind, or that of a drop or of no move. */
    public StepKind move(StepKind kind, StepSize stepSize, int iteration) {
        return move(kind, stepSize, iteration, step -> {});
    }

    /** Moves, and shows a step above zero to an observer while the atoms that it emptied are still in the set. */
    public StepKind move(StepKind kind, StepSize stepSize, int iteration, DoubleConsumer observer) {
        double slope = change.dot(scores().values());
        double maxStep = change.maxStep();
        double step = 0;
        if (descends(slope, maxStep)) {
            step = caches.gram != null
                    ? stepOnProducts(caches.gram, slope, maxStep, stepSize, iteration)
                    : stepOnPoint(slope, maxStep, stepSize, iteration);
        }
        if (step > 0) {
            change.apply(step, maxStep);
            version++;
            observer.accept(step);
        }
        firstMove.note(gaining, step);
        tidy();
        if (step == 0) {
            return StepKind.NONE;
        }
        return step == maxStep && kind != StepKind.FRANK_WOLFE && kind != StepKind.LAZY ? StepKind.DROP : kind;
    }

    private static boolean descends(double slope, double maxStep) {
        return slope < 0 && maxStep > 0 && maxStep < Double.POSITIVE_INFINITY;
    }

    private Parabola parabola(double slope, double maxStep, int iteration) {
        double curvature = change.dot(gramChange);
        return parabolas.along(this::denseDirection, slope, curvature, maxStep, iteration);
    }

    private void aimPoint(double maxStep) {
        denseDirection();
        double[] endWeights = change.endWeights(maxStep);
        caches.combine(endWeights, point.end());
        if (caches.images != null && caches.imagesPay() && point instanceof LossIterate lifted) {
            lifted.aimImage(caches.images, change.entries(), endWeights);
        }
    }

    private double stepOnProducts(
            AtomProducts products, double slope, double maxStep, StepSize stepSize, int iteration) {
        Parabola line = parabola(slope, maxStep, iteration);
        double step = line.stepBy(stepSize);
        if (step > 0) {
            predictedValue = line.valueAt(step);
            scores.shift(step, gramChange);
            products.moved(step, gramChange);
            pointIsStale = true;
        }
        return step;
    }

    private double stepOnPoint(double slope, double maxStep, StepSize stepSize, int iteration) {
        aimPoint(maxStep);
        double step = point.move(slope, maxStep, stepSize, iteration);
        // The point and the weights round separately, so the point is formed anew now and then.
        pointIsStale = step > 0 && (version + 1) % MOVES_BETWEEN_REBUILDS == 0;
        return step;
    }

    private void removed(int index) {
        scores.removed(index);
        caches.removed(index);
        listener.removed(index);
    }

    private double[] denseDirection() {
        set.combine(change.entries(), point.direction());
        return point.direction();
    }

    private Steerable formed() {
        if (pointIsStale) {
            caches.combine(set.weights(), point.overwrite());
            pointIsStale = false;
        }
        return point;
    }
}
