//! The bedside's tables, as diesel needs them.

diesel::table! {
    bed_alarms (id) {
        id -> Uuid,
        ward -> Text,
        bed -> Text,
        kind -> Text,
        is_critical -> Bool,
        onset_at -> Timestamptz,
        raised_at -> Timestamptz,
        ended_at -> Nullable<Timestamptz>,
        acknowledged_at -> Nullable<Timestamptz>,
        acknowledged_by -> Nullable<Text>,
        acknowledged_name -> Nullable<Text>,
    }
}

diesel::table! {
    bed_strips (id) {
        id -> Uuid,
        ward -> Text,
        bed -> Text,
        is_unclassified -> Bool,
        starts_at -> Timestamptz,
        ends_at -> Timestamptz,
        rate_hz -> Double,
        leads -> Array<Text>,
        mv_per_count -> Double,
        packed -> Bytea,
        beats -> Jsonb,
    }
}

diesel::table! {
    bed_minutes (ward, bed, starts_at) {
        ward -> Text,
        bed -> Text,
        starts_at -> Timestamptz,
        readable_s -> Double,
        rate_per_min -> Nullable<Double>,
        qrs_width_ms -> Nullable<Double>,
        qrs_height_mv -> Nullable<Double>,
        findings -> Jsonb,
    }
}

diesel::table! {
    bed_look_back (ward, bed, starts_at, position) {
        ward -> Text,
        bed -> Text,
        starts_at -> Timestamptz,
        position -> SmallInt,
        lead -> Text,
        ends_at -> Timestamptz,
        rate_hz -> Double,
        pairs -> Bytea,
    }
}

diesel::table! {
    bed_streams (ward, bed) {
        ward -> Text,
        bed -> Text,
        seen_at -> Timestamptz,
    }
}

diesel::table! {
    bed_devices (id) {
        id -> Uuid,
        name -> Text,
        ward -> Nullable<Text>,
        token_digest -> Bytea,
        added_at -> Timestamptz,
        revoked_at -> Nullable<Timestamptz>,
    }
}
