package dev.tufa.conformance.language;

import dev.tufa.api.TransactionType;
import dev.tufa.client.Client;
import dev.tufa.client.Protocol;
import dev.tufa.conformance.Servers;
import dev.tufa.testing.TestServer;
import java.util.Set;

/** Databases on a server that the scenario has to itself. */
final class ServedSubject implements Subject {
    private final Servers servers;
    private final TestServer server;
    private final Client client;

    ServedSubject(Servers servers, Protocol protocol) {
        this.servers = servers;
        server = servers.take();
        client = protocol.connect(Servers.port(server, protocol), Servers.ADMIN, Servers.PASSWORD);
    }

    @Override
    public Set<String> databaseNames() {
        return Set.copyOf(client.databases());
    }

    @Override
    public void create(String name) {
        client.createDatabase(name);
    }

    @Override
    public void delete(String name) {
        client.deleteDatabase(name);
    }

    @Override
    public Session begin(String name, TransactionType type) {
        return new ServedSession(client.open(name, type));
    }

    @Override
    public void close() {
        client.close();
        servers.giveBack(server);
    }
}
