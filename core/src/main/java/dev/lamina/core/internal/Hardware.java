package dev.lamina.core.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What the JVM says of its compiler and processor. A JVM that does not say is taken to have neither feature. */
final class Hardware {
    static final boolean FMA = option("UseFMA").equals("true");

    private Hardware() {}

    static boolean hasC2() {
        boolean reachesTopTier = option("TieredCompilation").equals("false")
                || option("TieredStopAtLevel").equals("4");
        return option("UseCompiler").equals("true") && reachesTopTier;
    }

    private static String option(String name) {
        try {
            HotSpotDiagnosticMXBean bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return bean == null ? "" : bean.getVMOption(name).getValue();
        } catch (IllegalArgumentException | SecurityException | LinkageError e) {
            return "";
        }
    }
}
