-- The people whom a list showed.
ALTER TABLE audit ADD COLUMN listed uuid[];
-- A short pending list, because the request that finds it full has to empty it.
CREATE INDEX ON audit USING gin (listed) WITH (gin_pending_list_limit = 128) WHERE listed IS NOT NULL;

-- Entries are chained a moment after they commit, so that readers need not take turns.
CREATE TABLE audit_unsealed (id bigint PRIMARY KEY);
INSERT INTO audit_unsealed SELECT id FROM audit;

CREATE TABLE audit_seals (
    number bigint PRIMARY KEY,
    entries bigint[] NOT NULL,
    digest text NOT NULL -- SHA-256 of the seal before and of these entries
);
CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_seals EXECUTE FUNCTION refuse_change();
