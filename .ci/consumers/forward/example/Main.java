package example;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.forward.Scattering;

public final class Main {
    private Main() {}

    public static void main(String[] args) {
        LayeredMedium step = LayeredMedium.of(new double[] {1}, new double[] {1, 3});
        double real = Scattering.reflection(step, 0, FrequencyGrid.of(0.3)).real()[0];
        System.out.println(Math.abs(real - 0.5 * Math.cos(0.6)) < 1e-15 && Thread.activeCount() == 1);
    }
}
