/** What every backend must do. A new backend adds a subclass of {@code BackendContract}. */
@NullMarked
package dev.tufa.contract;

import org.jspecify.annotations.NullMarked;
