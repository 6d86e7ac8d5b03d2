package dev.tufa.client;

import org.jspecify.annotations.Nullable;

/**
 * The options of a query. Null leaves the choice to the server.
 *
 * @param prefetchSize for gRPC only
 * @param answerLimit for HTTP only
 */
public record RemoteOptions(
        @Nullable Boolean instanceTypes,
        @Nullable Boolean structure,
        @Nullable Long prefetchSize,
        @Nullable Long answerLimit) {
    public static final RemoteOptions DEFAULT = new RemoteOptions(null, null, null, null);

    public RemoteOptions withInstanceTypes(boolean included) {
        return new RemoteOptions(included, structure, prefetchSize, answerLimit);
    }

    public RemoteOptions withStructure(boolean included) {
        return new RemoteOptions(instanceTypes, included, prefetchSize, answerLimit);
    }

    public RemoteOptions withPrefetchSize(long size) {
        return new RemoteOptions(instanceTypes, structure, size, answerLimit);
    }

    public RemoteOptions withAnswerLimit(long limit) {
        return new RemoteOptions(instanceTypes, structure, prefetchSize, limit);
    }
}
