-- A physician's word on a patient's bedside monitoring. Each row counts while its document is in force.

CREATE TABLE monitor_settings (
    document_id bigint PRIMARY KEY REFERENCES documents,
    stay_id uuid NOT NULL REFERENCES stays,
    since timestamptz NOT NULL,
    settings jsonb NOT NULL -- [name, value] each, set in this order over the defaults
);
CREATE INDEX ON monitor_settings (stay_id);

CREATE TABLE monitor_verdicts (
    document_id bigint PRIMARY KEY REFERENCES documents,
    stay_id uuid NOT NULL REFERENCES stays,
    event_id uuid NOT NULL, -- an alarm, or an unclassified strip
    is_true boolean NOT NULL,
    remark text
);
CREATE INDEX ON monitor_verdicts (stay_id);

-- Who else lay in a bed.
CREATE INDEX placements_by_bed ON placements (ward, bed);

CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON monitor_settings EXECUTE FUNCTION refuse_change();
CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON monitor_verdicts EXECUTE FUNCTION refuse_change();
