/**
 * JMH benchmarks. Each class holds a job beside its yardstick, so that results are ratios within one run. The vector
 * kernels are measured when the JVM that starts the run has {@code --add-modules jdk.incubator.vector}, which the forks
 * inherit, and their plain twins otherwise.
 */
@NullMarked
package dev.lamina.benchmarks;

import org.jspecify.annotations.NullMarked;
