import java.util.stream.IntStream;
import org.fw4j.lmo.ModelLmo;
import org.fw4j.modeling.Model;
import org.fw4j.modeling.VariableVector;

/** Prints the backend that auto takes for a region that is not tiny. */
public final class ManyAssets {
    private ManyAssets() {}

    public static void main(String[] args) {
        double[] returns = IntStream.range(0, 100).mapToDouble(j -> j / 1e3).toArray();
        Model model = new Model();
        VariableVector w = model.vector("w", returns.length).between(0, 0.5);
        model.require("budget", w.sum().eq(1));
        model.require("return", w.dot(returns).ge(0.07));
        try (ModelLmo lmo = ModelLmo.of(model.compile())) {
            System.out.printf("%s: %.3f%n", lmo.backend(), lmo.minimize(returns).dot(returns));
        }
    }
}
