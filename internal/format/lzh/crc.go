package lzh

import "sync"

var crcTable = sync.OnceValue(func() *[256]uint16 {
	var table [256]uint16
	for i := range table {
		crc := uint16(i)
		for range 8 {
			crc = crc>>1 ^ 0xA001*(crc&1)
		}
		table[i] = crc
	}
	return &table
})

// CRC adds data to a CRC-16/ARC, which starts at zero.
func CRC(crc uint16, data []byte) uint16 {
	table := crcTable()
	for _, c := range data {
		crc = crc>>8 ^ table[byte(crc)^c]
	}
	return crc
}
