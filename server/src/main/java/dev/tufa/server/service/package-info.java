/** Users, databases and transactions as TypeDB has them. It knows neither protocol. */
@NullMarked
package dev.tufa.server.service;

import org.jspecify.annotations.NullMarked;
