/**
 * Clients of {@code tufa serve} for tests, which behave as TypeDB's drivers do. They dial only loopback, and share
 * nothing with the server's encoders but the generated messages.
 */
@NullMarked
package dev.tufa.client;

import org.jspecify.annotations.NullMarked;
