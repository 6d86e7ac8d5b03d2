/** What tests share: fresh databases, the shared folder, golden files and child processes. */
@NullMarked
package dev.tufa.testing;

import org.jspecify.annotations.NullMarked;
