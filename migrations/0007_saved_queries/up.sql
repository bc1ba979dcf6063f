-- A user's named FIND queries. They are no part of the record, so they can be deleted.
CREATE TABLE saved_queries (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users,
    name text NOT NULL,
    query text NOT NULL,
    is_shared boolean NOT NULL,
    UNIQUE (user_id, name)
);
