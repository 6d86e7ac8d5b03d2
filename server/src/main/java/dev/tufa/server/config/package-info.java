/** How a server is set up. */
@NullMarked
package dev.tufa.server.config;

import org.jspecify.annotations.NullMarked;
