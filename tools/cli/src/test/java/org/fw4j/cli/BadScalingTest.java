package org.fw4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fw4j.modeling.ModelFiles;
import org.fw4j.testing.Prerequisites;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small models on which solvers go wrong or crash. The optima are from enumeration or the optimality conditions. */
class BadScalingTest {
    private static final Map<String, Double> OPTIMA = Map.ofEntries(
            Map.entry("glpk-abort.lp", -46.0),
            Map.entry("scip-crash.lp", -49.0),
            Map.entry("mixed-weights.lp", -21.0),
            Map.entry("no-end.lp", -30.0),
            Map.entry("range-offset.lp", 14.0),
            Map.entry("row-off-by-one.lp", -8.0),
            Map.entry("huge-slack.lp", 0.0),
            Map.entry("mixed-units.lp", -28.0),
            Map.entry("paraboloid-far-bounds.lp", -4.0),
            Map.entry("paraboloid-shifted.lp", -0.01),
            Map.entry("row-lost.lp", 1.3),
            Map.entry("rounded-rows.lp", 2338.33333333),
            Map.entry("infinity-1e20.lp", 1.875),
            Map.entry("infinity-1e21.mps", 4.0));

    @TempDir
    Path folder;

    private static Path sample(String name) {
        return Prerequisites.projectFile("tools/cli/src/test/resources/scaling/" + name);
    }

    @TestFactory
    Stream<DynamicTest> reachesTheOptimumAtAFeasiblePoint() {
        return OPTIMA.keySet().stream()
                .sorted()
                .flatMap(name -> Stream.of("auto", "glpk", "ortools", "ojalgo")
                        .map(backend -> DynamicTest.dynamicTest(
                                name + " on " + backend, () -> check(name, backend, OPTIMA.get(name)))));
    }

    private static void check(String name, String backend, double optimum) throws IOException {
        Models.requireBackend(backend);
        Outcome run = Outcome.of("solve", sample(name), "--backend", backend, "--json")
                .expect(0);
        assertThat(run.number("/objective")).isCloseTo(optimum, within(1e-7 + 1e-9 * Math.abs(optimum)));
        assertThat(ModelFiles.read(sample(name)).region().violations(run.x(), 1e-6))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"paraboloid-integer.lp, 0", "penalty.lp, 0", "ridge.lp, -1"})
    void findsTheBestIntegerPoint(String name, double optimum) {
        Outcome run = Outcome.of("solve", sample(name), "--integer", "--json").expect(0);
        assertThat(run.number("/objective")).isCloseTo(optimum, within(1e-7));
    }

    @Test
    void autoSolvesAGridThatDefeatsSomeBackends() throws IOException {
        Outcome run = Outcome.of("solve", sample("heat-grid.lp.gz"), "--json").expect(0);
        assertThat(run.number("/objective")).isCloseTo(1088.475212, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "glpk", "ortools", "ojalgo"})
    void anOpenRegionIsSolvedAndTheGapSaysWhyItHolds(String backend) throws IOException {
        Models.requireBackend(backend);
        Outcome open = Outcome.of("solve", sample("open-region.lp"), "--backend", backend, "--json")
                .expect(0);
        assertThat(open.number("/objective")).isCloseTo(-5, within(1e-7));
        assertThat(open.out()).contains("bound_by_strong_convexity").doesNotContain("radius");
        Outcome free = Outcome.of("solve", sample("free-variables.lp"), "--backend", backend, "--json")
                .expect(0);
        assertThat(free.number("/objective")).isCloseTo(-391.0 / 31, within(1e-7));

        Path level = Models.write(folder, "Minimize - 2 x + y + [ 2 x ^2 ] / 2", "Subject To", " x + y >= 0.5", "End");
        assertThat(Outcome.of("solve", level, "--backend", backend).expect(0).out())
                .contains("with every variable within");
        assertThat(Outcome.of("solve", level, "--backend", backend, "--json").number("/radius"))
                .isGreaterThan(1);
        assertThat(Outcome.of("compare", level, "--backend", backend).expect(0).out())
                .contains("only within a box");

        Path falling =
                Models.write(folder, "Minimize - 2 x - y + [ 2 x ^2 ] / 2", "Subject To", " x + y >= 0.5", "End");
        Outcome.of("solve", falling, "--backend", backend).expectError(3, "unbounded", "y can grow");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "glpk", "ortools", "ojalgo"})
    void aBoundOf1e21IsNone(String backend) {
        Models.requireBackend(backend);
        Outcome.of("solve", sample("infinity-1e21-unbounded.mps"), "--backend", backend)
                .expectError(3, "unbounded");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "glpk", "ortools", "ojalgo"})
    void multipliersFollowTheSenseOfTheFile(String backend) throws IOException {
        Models.requireBackend(backend);
        // At the optimum (1.5, 0.5) the gradient is (3, 3), all of it owed to the first row.
        Path model = Models.write(
                folder,
                "Maximize 6 x + 4 y - [ 2 x ^2 + 2 y ^2 ] / 2",
                "Subject To",
                " room: x + y <= 2",
                " idle: x - y >= -5");
        Outcome run = Outcome.of("solve", model, "--backend", backend, "--json").expect(0);
        assertThat(List.of(run.number("/multipliers/room"), run.number("/multipliers/idle")))
                .satisfiesExactly(
                        room -> assertThat(room).isCloseTo(3, within(1e-6)),
                        idle -> assertThat(idle).isCloseTo(0, within(1e-9)));
        assertThat(Outcome.of("solve", sample("no-end.lp"), "--backend", backend, "--json")
                        .out())
                .doesNotContain("multipliers");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "ojalgo", "glpk", "ortools"})
    void balancesOrderingAgainstStock(String backend) throws IOException {
        Models.requireBackend(backend);
        for (String bounds : List.of("", "Bounds\n s <= 1\n t <= 200000")) {
            Path model = Models.write(folder, "Minimize", "5e7 s + 0.01 t", "Subject To", "[ - s * t ] <= -1", bounds);
            Outcome solved = Outcome.of("solve", model, "--backend", backend, "--json");
            assertThat(solved.expect(0).number("/objective")).isCloseTo(2 * Math.sqrt(5e5), within(1e-5));
        }
    }
}
