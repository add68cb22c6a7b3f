package records

// Qualcomm decodes a sequence such as qcom,mdss-dsi-on-command.
//
// Qualcomm's driver builds a short packet from the start of the payload, and ignores the rest.
// So the record `05 … 11 00` sends 11, and `15 … 3b 03 0a 0a` sends 3b 03.
func Qualcomm(data []byte) (*List, *Error) {
	return qualcommHeader.decode(data, func(l *List, r record) *Error {
		whole := r.payload
		r.payload = whole[:min(len(whole), qualcommRoom(r))]
		if err := l.addPacket(r, qualcommHeader); err != nil {
			return err
		}
		switch cut := whole[len(r.payload):]; {
		case len(cut) == 0:
		case r.dataType == dcsWrite0 && len(cut) == 1 && isPadding(cut):
			l.padded++
		default:
			l.lose("The source has `%s` in a short packet (type %02x), of which Qualcomm's driver sends only `% x`.", excerpt(whole), r.dataType, r.payload)
		}
		return nil
	})
}

// qualcommRoom returns how many bytes of a record's payload the driver sends at most.
// It treats the three short generic writes alike, and goes by their length.
func qualcommRoom(r record) int {
	switch r.dataType {
	case dcsWrite0:
		return 1
	case dcsWrite1, genericWrite0, genericWrite1, genericWrite2:
		return shortPacketSize
	}
	return len(r.payload)
}
