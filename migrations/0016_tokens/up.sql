-- A login with `issued_at` is a bearer token; one without is a browser's.
ALTER TABLE logins ADD COLUMN issued_at timestamptz, ADD COLUMN purpose text;

-- No browser's login lasts longer than a shift, and every token lasts a year.
UPDATE logins SET issued_at = expires_at - interval '365 days' WHERE expires_at > now() + interval '13 hours';
