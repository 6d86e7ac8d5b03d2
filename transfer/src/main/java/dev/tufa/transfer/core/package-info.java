/** What every export format needs: it reads and writes whole databases by ordinary TypeQL queries. */
@NullMarked
package dev.tufa.transfer.core;

import org.jspecify.annotations.NullMarked;
