package org.fw4j.algorithms.internal.iterate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fw4j.lmo.DenseVertex;
import org.fw4j.lmo.Vertex;
import org.fw4j.lmo.internal.capability.Summands;
import org.jspecify.annotations.Nullable;

/**
 * Distinct atoms with weights that are non-negative and sum to one. An atom is a vertex from the oracle, or the start
 * point that the user gave. Removing one moves the last into its place.
 *
 * <p>Over a sum of blocks the set can be {@linkplain #split split}. An atom is then one block's part of a vertex, and the
 * weights sum to one in each block. A set that is whole has one block.
 */
public final class ActiveSet<V extends Vertex> {
    /** The generated methods would take longer to link than a small run takes. */
    private record Key(int block, Vertex point) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && block == key.block && point.equals(key.point);
        }

        @Override
        public int hashCode() {
            return 31 * block + point.hashCode();
        }
    }

    /** The vertex is null for a part, and for the user's start point, which are no {@code V}. */
    private record Atom<V extends Vertex>(Key key, @Nullable V vertex) {}

    private final List<Atom<V>> atoms = new ArrayList<>();
    private final Map<Key, Integer> indexOf = new HashMap<>();
    private double[] weights = new double[16];
    private @Nullable Summands summands;
    private int blockCount = 1;
    private int @Nullable [][] members;

    private ActiveSet() {}

    public static <V extends Vertex> ActiveSet<V> of(WeightedVertices<V> decomposition) {
        ActiveSet<V> set = new ActiveSet<>();
        set.fill(decomposition);
        return set;
    }

    public int size() {
        return atoms.size();
    }

    /** Returns how many whole vertices the atoms amount to, at most. */
    public int vertexCount() {
        return size() - blockCount + 1;
    }

    public Vertex atom(int index) {
        return atoms.get(index).key().point();
    }

    public int blockCount() {
        return blockCount;
    }

    public int blockOf(int index) {
        return atoms.get(index).key().block();
    }

    /** Returns the indices of each block's atoms, in increasing order. The arrays must not be changed. */
    public int[][] members() {
        if (members == null) {
            int[] left = new int[blockCount];
            atoms.forEach(atom -> left[atom.key().block()]++);
            members = new int[blockCount][];
            Arrays.setAll(members, block -> new int[left[block]]);
            for (int i = size() - 1; i >= 0; i--) {
                members[blockOf(i)][--left[blockOf(i)]] = i;
            }
        }
        return members;
    }

    /** Returns the storage of the weights, which may be longer than the set and is replaced when the set grows. */
    public double[] weights() {
        return weights;
    }

    /** Returns the index of a vertex in a whole set, or the size of the set if it is not there. */
    public int find(Vertex vertex) {
        return indexOf.getOrDefault(new Key(0, vertex), size());
    }

    /** Returns the index of a vertex in a whole set, adding it with weight zero if it is new. */
    public int include(V vertex) {
        int index = includePart(0, vertex);
        atoms.set(index, new Atom<>(atoms.get(index).key(), vertex));
        return index;
    }

    /** Returns the index of a block's part, adding it with weight zero if it is new. */
    int includePart(int block, Vertex part) {
        Key key = new Key(block, part);
        Integer known = indexOf.putIfAbsent(key, size());
        if (known != null) {
            return known;
        }
        if (size() == weights.length) {
            weights = Arrays.copyOf(weights, 2 * size());
        }
        weights[size()] = 0;
        atoms.add(new Atom<>(key, null));
        members = null;
        return size() - 1;
    }

    /** Returns the part of a vertex for each block of a split set, if the oracle can tell them. */
    Optional<List<Vertex>> partsOf(V vertex) {
        return Optional.ofNullable(summands)
                .flatMap(sum -> sum.split(vertex))
                .filter(parts -> parts.size() == blockCount);
    }

    /** Takes every atom of a whole set apart, if the oracle can, and tells whether it did. */
    public boolean split(Summands sum) {
        List<List<Vertex>> parts = new ArrayList<>();
        for (Atom<V> atom : atoms) {
            parts.add(Optional.ofNullable(atom.vertex()).flatMap(sum::split).orElse(List.of()));
            if (parts.get(0).size() < 2
                    || parts.get(parts.size() - 1).size() != parts.get(0).size()) {
                return false;
            }
        }
        double[] wholeWeights = weights.clone();
        reset(sum, parts.get(0).size());
        for (int i = 0; i < parts.size(); i++) {
            for (int block = 0; block < blockCount; block++) {
                int index = includePart(block, parts.get(i).get(block));
                weights[index] += wholeWeights[i];
            }
        }
        return true;
    }

    /** Makes a split set whole again. */
    void join() {
        fill(snapshot());
    }

    /** Shifts a share of all weight to a vertex. */
    public void blendIn(V vertex, double share) {
        int index = include(vertex);
        for (int i = 0; i < size(); i++) {
            weights[i] *= 1 - share;
        }
        weights[index] += share;
        tidy(removed -> {});
    }

    /** Removes the atoms without weight, reporting each index after its removal, and makes the sums one again. */
    public void tidy(IntConsumer afterRemoval) {
        double[] sums = new double[blockCount];
        for (int i = size() - 1; i >= 0; i--) {
            if (weights[i] > 0) {
                sums[blockCount == 1 ? 0 : blockOf(i)] += weights[i];
            } else {
                remove(i);
                afterRemoval.accept(i);
            }
        }
        for (int block = 0; block < blockCount; block++) {
            // A smaller error may be that of the sum itself, and correcting it would only stir the weights.
            if (Math.abs(sums[block] - 1) > 4 * Math.ulp(1.0)) {
                for (int i : members()[block]) {
                    weights[i] /= sums[block];
                }
            }
        }
    }

    /** Writes the combination of the atoms with the given coefficients. */
    public void combine(double[] coefficients, double[] out) {
        Arrays.fill(out, 0);
        for (int i = 0; i < size(); i++) {
            if (coefficients[i] != 0) {
                atom(i).addTo(out, coefficients[i]);
            }
        }
    }

    /** Returns the point as whole vertices. */
    public WeightedVertices<V> snapshot() {
        if (summands != null) {
            return JoinedVertices.of(this, summands);
        }
        List<Integer> heaviestFirst = IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -weights[i]))
                .toList();
        List<V> vertices = new ArrayList<>();
        double[] vertexWeights = new double[size()];
        double[] start = null;
        double startWeight = 0;
        for (int i : heaviestFirst) {
            V vertex = atoms.get(i).vertex();
            if (vertex == null) {
                start = atom(i).toArray();
                startWeight = weights[i];
            } else if (weights[i] > 0) {
                vertexWeights[vertices.size()] = weights[i];
                vertices.add(vertex);
            }
        }
        return new WeightedVertices<>(
                List.copyOf(vertices), Arrays.copyOf(vertexWeights, vertices.size()), start, startWeight);
    }

    private void fill(WeightedVertices<V> decomposition) {
        reset(null, 1);
        double[] start = decomposition.start();
        if (start != null) {
            int index = includePart(0, DenseVertex.of(start));
            weights[index] = decomposition.startWeight();
        }
        for (int i = 0; i < decomposition.weights().length; i++) {
            int index = include(decomposition.vertices().get(i));
            weights[index] += decomposition.weights()[i];
        }
    }

    private void reset(@Nullable Summands sum, int blocks) {
        atoms.clear();
        indexOf.clear();
        summands = sum;
        blockCount = blocks;
    }

    private void remove(int index) {
        indexOf.remove(atoms.get(index).key());
        Atom<V> last = atoms.remove(size() - 1);
        if (index < size()) {
            atoms.set(index, last);
            weights[index] = weights[size()];
            indexOf.put(last.key(), index);
        }
        members = null;
    }
}
