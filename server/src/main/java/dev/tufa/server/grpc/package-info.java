/** TypeDB's gRPC protocol, on grpc-java. */
@NullMarked
package dev.tufa.server.grpc;

import org.jspecify.annotations.NullMarked;
