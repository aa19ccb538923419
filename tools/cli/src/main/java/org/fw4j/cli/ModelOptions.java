package org.fw4j.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.cli.Option;
import org.fw4j.modeling.ModelFiles;
import org.fw4j.modeling.Problem;
import org.fw4j.modeling.Region;
import org.jspecify.annotations.Nullable;

/** The options that turn a model file into a task. */
final class ModelOptions {
    private static final Option TARGET = Command.option(
            "target",
            "FILE",
            "Minimise the squared distance to this point instead: one number a line in variable order,"
                    + " name,value rows, or a table with a column headed value.");
    private static final Option RELAX = Command.flag("relax", "Drop integrality.");
    private static final Option BOX = Command.option("box", "R", "Limit every variable to [-R, R].");
    static final List<Option> ALL = List.of(TARGET, RELAX, BOX);

    final boolean relax;
    private final @Nullable Path target;
    private final @Nullable Double box;

    ModelOptions(Arguments arguments) {
        target = arguments.path(TARGET);
        relax = arguments.has(RELAX);
        box = arguments.nonNegative(BOX);
    }

    List<Path> inputs(Path model) {
        List<Path> inputs = new ArrayList<>(List.of(model));
        if (target != null) {
            inputs.add(target);
        }
        return inputs;
    }

    boolean anyGiven() {
        return target != null || relax || box != null;
    }

    Task task(Path model, Terminal terminal) throws IOException {
        Problem problem = ModelFiles.read(model);
        problem.warnings().forEach(terminal::warn);
        Region relaxed = relax ? problem.region().relaxed() : problem.region();
        Region region = box == null ? relaxed : relaxed.boxed(box);
        return target == null
                ? Task.of(nameOf(model), problem.withRegion(region))
                : Task.projection(nameOf(model), region, ModelFiles.readPoint(target, region), nameOf(target));
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
