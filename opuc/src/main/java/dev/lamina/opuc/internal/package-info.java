/** Kernels and transforms behind the public classes. Nothing here is API: it may change in any release. */
@NullMarked
package dev.lamina.opuc.internal;

import org.jspecify.annotations.NullMarked;
