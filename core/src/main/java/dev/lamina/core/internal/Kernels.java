package dev.lamina.core.internal;

import java.lang.reflect.Constructor;
import java.util.function.Supplier;

/**
 * Chooses between a Vector API kernel and its plain twin.
 *
 * <p>Vector kernels are used when the JVM has the incubator module, the C2 compiler and hardware FMA; without the last
 * two they are far slower than plain loops. The system property {@code lamina.kernels}, set to {@code plain} or
 * {@code vector}, overrides the test of the compiler and the hardware. The choice is made once, at first use.
 */
public final class Kernels {
    private static final boolean VECTOR = chooseVector();

    private Kernels() {}

    /** Whether the vector kernels are in use. */
    public static boolean vector() {
        return VECTOR;
    }

    /** Whether {@link Math#fma} is one instruction here. Elsewhere it is emulated, hundreds of times more slowly. */
    public static boolean hasFma() {
        return Hardware.FMA;
    }

    /**
     * Returns an instance of the class {@code vectorName} from the package of {@code type} when vector kernels are in
     * use, and the plain twin otherwise. Loading by name keeps the incubator module out of every other class.
     */
    public static <T> T load(Class<T> type, String vectorName, Supplier<T> plain) {
        if (!VECTOR) {
            return plain.get();
        }
        try {
            Constructor<? extends T> constructor = Class.forName(
                            type.getPackageName() + "." + vectorName, true, type.getClassLoader())
                    .asSubclass(type)
                    .getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the vector kernel " + vectorName + " is missing from this build", e);
        }
    }

    private static boolean chooseVector() {
        String choice = System.getProperty("lamina.kernels", "");
        if (choice.equals("plain") || !hasVectorModule()) {
            return false;
        }
        return choice.equals("vector") || (Hardware.FMA && Hardware.hasC2());
    }

    private static boolean hasVectorModule() {
        try {
            Class.forName("jdk.incubator.vector.DoubleVector", false, Kernels.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }
}
