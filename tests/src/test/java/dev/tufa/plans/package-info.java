/** What reads compile to: golden Datalog, algebra and SQL, and the properties that make them fast. */
@NullMarked
package dev.tufa.plans;

import org.jspecify.annotations.NullMarked;
