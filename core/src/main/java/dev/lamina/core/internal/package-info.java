/** Support code shared by Lamina's modules. Not API: anything here may change in any release. */
@NullMarked
package dev.lamina.core.internal;

import org.jspecify.annotations.NullMarked;
