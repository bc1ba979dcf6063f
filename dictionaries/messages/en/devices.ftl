## The devices that stream beds

device-name-unfit = A device's name is one line of 1 to { $most } characters.
device-exists = There is already a device named “{ $name }”. Choose another name, or revoke that one first.
device-unknown = There is no device named “{ $name }”.
device-revoked = The token of “{ $name }” no longer works.
device-any-ward = any ward
devices-none-command = There are no devices. Add one with: sinka device add NAME
audit-device-added = Added a device
audit-device-revoked = Revoked a device
title-devices = Devices
devices-none = No device may stream a bed yet. Add each monitor or gateway below, and give it its token.
device-name = Device
device-added-at = Added
device-new = New device
device-add = Add the device
device-ward-hint = Leave empty for a gateway that serves several wards.
device-token-once = Copy this token into the device now. It will not be shown again.
device-revoke = Revoke
device-revoke-warning = The token of “{ $name }” will stop working for good. Any bed that it streams will no longer be watched, and will sound an alarm.

## Feeding beds

feed-url-unfit = “{ $url }” is not an address such as http://127.0.0.1:8080. Recordings cannot be replayed over https.
feed-unreachable = No stream can be opened at { $url }: { $cause }. Check that Sinka is running there.
feed-token-refused = The server does not know this token, or it was revoked. Make one with: sinka device add NAME
feed-refused = The server refused the stream: { $why }
feed-broken = The connection was lost: { $cause }
feed-resumed = Connected again.
feed-unacknowledged = The server did not acknowledge the last samples.
replay-bed-twice = Bed { $bed } is named twice.
replay-too-few-beds = Each file needs a bed. Files: { $files }; beds: { $beds }.
replay-past-end = { $file } is only { $seconds } s long, so there is nothing to replay from there.
replay-first-leads = { $file }: only the first { $most } leads are sent.
replay-unfit-samples = { $file }: values too large for an ECG were sent as missing: { $count }.
replay-started = Streaming to { $url } in real time. Beds: { $beds }. Ctrl-C ends it.
replay-summary = Samples sent: { $sent }; acknowledged: { $acknowledged }. Beds that got every sample: { $whole } of { $beds }.
