package dev.tufa.client;

/** A way to reach a server. Use it as {@code @ParameterizedTest @EnumSource(Protocol.class)}. */
public enum Protocol {
    HTTP,
    GRPC;

    /** Signs in at a port of loopback. */
    public Client connect(int port, String username, String password) {
        return this == HTTP
                ? HttpApiClient.connect(port, username, password)
                : GrpcClient.connect(port, username, password);
    }
}
