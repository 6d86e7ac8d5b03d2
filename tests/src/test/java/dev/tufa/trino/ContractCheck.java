package dev.tufa.trino;

import dev.tufa.contract.BackendContract;
import dev.tufa.testing.Product;

class ContractCheck extends BackendContract {
    @Override
    protected Product product() {
        return new Cluster();
    }
}
