package dev.tufa.serving;

import dev.tufa.server.wire.Empty;
import dev.tufa.server.wire.Peers;
import dev.tufa.server.wire.TypeDBGrpc;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetSocketAddress;

/** The floor for a gRPC call: a server that does nothing, on the transport's own thread. It prints its port. */
public final class EmptyGrpcServer extends TypeDBGrpc.TypeDBImplBase {
    @Override
    public void serversAll(Empty request, StreamObserver<Peers> reply) {
        reply.onNext(Peers.getDefaultInstance());
        reply.onCompleted();
    }

    public static void main(String[] arguments) throws IOException {
        Server server = NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
                .directExecutor()
                .addService(new EmptyGrpcServer())
                .build()
                .start();
        System.out.println(server.getPort());
        System.in.readAllBytes();
    }
}
