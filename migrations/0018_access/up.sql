CREATE TABLE second_factors (
    user_id uuid PRIMARY KEY REFERENCES users,
    secret text NOT NULL, -- base 32
    used_step bigint NOT NULL -- a code works once
);

CREATE TABLE password_resets (
    user_id uuid PRIMARY KEY REFERENCES users,
    digest text NOT NULL UNIQUE, -- of the secret in the link
    expires_at timestamptz NOT NULL
);

-- Tries at a login or a reset since the last success. The key is a digest, for people type passwords as names.
CREATE TABLE attempts (
    key text PRIMARY KEY,
    count integer NOT NULL,
    last_at timestamptz NOT NULL
);
CREATE INDEX ON attempts (last_at);
