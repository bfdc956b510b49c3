package browser

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// sumSHA1 is the hash of RFC 3174. The handshake uses it as a sign that the server
// knows WebSocket, and no security rests on it.
func sumSHA1(message []byte) (sum []byte) {
	padded := append(slices.Clone(message), 0x80)
	for len(padded)%64 != 56 {
		padded = append(padded, 0)
	}
	padded = binary.BigEndian.AppendUint64(padded, 8*uint64(len(message)))

	state := [5]uint32{0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0}
	for block := range slices.Chunk(padded, 64) {
		var w [80]uint32
		a, b, c, d, e := state[0], state[1], state[2], state[3], state[4]
		for t := range w {
			if t < 16 {
				w[t] = binary.BigEndian.Uint32(block[4*t:])
			} else {
				w[t] = bits.RotateLeft32(w[t-3]^w[t-8]^w[t-14]^w[t-16], 1)
			}
			mixed := [...]uint32{(b&c | ^b&d) + 0x5a827999, (b ^ c ^ d) + 0x6ed9eba1, (b&c | b&d | c&d) + 0x8f1bbcdc, (b ^ c ^ d) + 0xca62c1d6}
			a, b, c, d, e = bits.RotateLeft32(a, 5)+mixed[t/20]+e+w[t], a, bits.RotateLeft32(b, 30), c, d
		}
		state = [5]uint32{state[0] + a, state[1] + b, state[2] + c, state[3] + d, state[4] + e}
	}
	for _, word := range state {
		sum = binary.BigEndian.AppendUint32(sum, word)
	}
	return sum
}
