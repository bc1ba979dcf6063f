## The devices that stream beds

device-name-unfit = A device's name is one line of 1 to { $most } characters.
device-exists = There is already a device named “{ $name }”. Choose another name, or revoke that one first.
device-unknown = There is no device named “{ $name }”.
device-revoked = The token of “{ $name }” no longer works.
device-any-ward = any ward
devices-none-command = There are no devices. Add one with: sinka device add NAME
audit-device-added = Added a device
audit-device-revoked = Revoked a device
