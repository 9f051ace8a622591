package dev.lamina.cli;

import dev.lamina.core.internal.Kernels;

/**
 * Brings in the incubating Vector API, for jobs long enough to repay it: its kernels are far slower than plain loops
 * until they are compiled.
 *
 * <p>Adding the module on the command line would slow every start, and make the JVM print a warning that cannot be
 * turned off. So it is loaded as the JDK loads its own management agent, through an export in the jar's manifest. On a
 * JVM that does not allow this, the plain kernels run.
 */
final class VectorModule {
    /** Multiply-adds in the kernels. Plain ones do this many in about the time that vector ones take to warm up. */
    private static final double WORTHWHILE = 5e10;

    private VectorModule() {}

    /** Must be called before any kernel is used, since the choice is made once. */
    static void loadIfWorthwhile(double operations) {
        String choice = System.getProperty("lamina.kernels", "");
        if (choice.equals("vector") || (choice.isEmpty() && operations > WORTHWHILE)) {
            try {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, "jdk.incubator.vector");
            } catch (ReflectiveOperationException expected) {
                // The plain kernels give the same results.
            }
        }
    }

    static String describe() {
        return "Kernels: " + (Kernels.vector() ? "vector" : "plain");
    }
}
