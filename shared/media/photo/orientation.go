package photo

import (
	"bytes"
	"encoding/binary"
	"image"
)

const (
	exifSignature    = "Exif\x00\x00"
	tiffLittleEndian = "II*\x00"
	tiffBigEndian    = "MM\x00*"
)

// orientation says how stored pixels become upright ones: they are mirrored
// first, and then their rows become columns.
type orientation struct{ mirrorX, mirrorY, transpose bool }

var upright = orientation{}

// exifOrientations is keyed by the EXIF tag's value. Any other value is upright.
var exifOrientations = map[uint32]orientation{
	2: {mirrorX: true},
	3: {mirrorX: true, mirrorY: true},
	4: {mirrorY: true},
	5: {transpose: true},
	6: {mirrorY: true, transpose: true},
	7: {mirrorX: true, mirrorY: true, transpose: true},
	8: {mirrorX: true, transpose: true},
}

// readOrientation finds the orientation in an EXIF block's first directory.
// Like viewers, it takes a damaged block to mean upright.
func readOrientation(exif []byte) orientation {
	const headerSize, entrySize, orientationTag, typeLong = 8, 12, 0x0112, 4

	tiff := bytes.TrimPrefix(exif, []byte(exifSignature))
	if len(tiff) < headerSize || !hasAt(tiff, 0, tiffLittleEndian, tiffBigEndian) {
		return upright
	}
	var order binary.ByteOrder = binary.BigEndian
	if hasAt(tiff, 0, tiffLittleEndian) {
		order = binary.LittleEndian
	}
	directory := int(order.Uint32(tiff[4:]))
	if directory+2 > len(tiff) {
		return upright
	}
	entries := tiff[directory+2:]
	for i := range min(int(order.Uint16(tiff[directory:])), len(entries)/entrySize) {
		entry := entries[i*entrySize:]
		if order.Uint16(entry) != orientationTag {
			continue
		}
		if order.Uint16(entry[2:]) == typeLong {
			return exifOrientations[order.Uint32(entry[8:])]
		}
		return exifOrientations[uint32(order.Uint16(entry[8:]))]
	}
	return upright
}

// turn sets pixels upright. Their bounds must start at the origin.
func (o orientation) turn(stored *image.RGBA) *image.RGBA {
	if o == upright {
		return stored
	}
	width, height := stored.Rect.Dx(), stored.Rect.Dy()
	bounds := stored.Rect
	if o.transpose {
		bounds = image.Rect(0, 0, height, width)
	}
	turned := image.NewRGBA(bounds)
	for y := range height {
		for x := range width {
			toX, toY := x, y
			if o.mirrorX {
				toX = width - 1 - x
			}
			if o.mirrorY {
				toY = height - 1 - y
			}
			if o.transpose {
				toX, toY = toY, toX
			}
			turned.SetRGBA(toX, toY, stored.RGBAAt(x, y))
		}
	}
	return turned
}
