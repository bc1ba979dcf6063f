## A device's stream

stream-token = This is not the token of a device in force.
stream-other-ward = This device may send only the beds of ward { $ward }.
stream-no-hello = The first message must be the greeting, as text, within { $seconds } s.
stream-unreadable = A message cannot be read: { $cause }.
stream-too-long = A message has more than { $most } bytes.
stream-flood = Far more is sent than the stream needs.
stream-leads = A stream has 1 to { $most } leads, each with a name of up to { $longest } bytes.
stream-name = A stream needs a name of up to { $longest } bytes.
stream-scale = uv_per_count is { $value }, but must be from 0.1 to 50.
stream-numbers = Samples { $oldest } to { $next } cannot be: oldest is at most next, and next at most 2^52.
stream-frame = A frame of { $bytes } bytes is not a sample number followed by whole samples of every lead ({ $leads }).
stream-ahead = The samples are more than { $seconds } s ahead of the clock. Is the rate right?
stream-bed-taken = Another device is sending bed { $bed } of ward { $ward }.
stream-replaced = A newer connection has taken over this bed.

## Answers to the station

alarm-silent = No signal from the bed
alarm-needs-name = Type your name, in at most { $most } letters.
alarm-gone = This alarm is over already.
alarm-acknowledged = The alarm is acknowledged.
bed-is-silenced = The bed is silenced for two minutes. A new critical alarm will sound.
bed-sounds-again = The bed's alarms sound again.
bed-is-relearning = The normal beat is being learnt anew.
bed-not-watched = This bed sends no signal to this server.

## The audit log

audit-station-watched = Watched the central station
audit-bed-silenced = Silenced a bed
audit-bed-unsilenced = Ended a bed’s silence
audit-bed-relearnt = Had the normal beat learnt anew
