/** Tufa inside a service: the application's pool and transactions, roles, poolers, logs and metrics. */
package dev.tufa.application;
