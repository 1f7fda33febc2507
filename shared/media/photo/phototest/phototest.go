// Package phototest makes pictures for tests.
//
// Unless its comment says otherwise, a picture shows four quarters: red and
// green above, blue and white below.
package phototest

import (
	"bytes"
	_ "embed" // for the WebP sample, as Go has no WebP encoder
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
	"slices"
)

//go:embed quarters.webp
var quartersWebP []byte

// PNG returns an opaque PNG without metadata.
func PNG(width, height int) []byte {
	var file bytes.Buffer
	must(png.Encode(&file, quarters(width, height)))
	return file.Bytes()
}

// JPEG returns a JPEG without metadata.
func JPEG(width, height int) []byte { return encodeJPEG(quarters(width, height)) }

// GIF returns a still GIF without metadata.
func GIF(width, height int) []byte {
	var file bytes.Buffer
	must(gif.Encode(&file, quarters(width, height), nil))
	return file.Bytes()
}

// WebP returns a lossy 64 x 32 WebP without metadata.
func WebP() []byte { return slices.Clone(quartersWebP) }

// SidewaysJPEGWithGPS returns a JPEG stored as width x height, with a GPS
// position and EXIF orientation 6. Upright it is height x width, with blue and
// red above, white and green below.
func SidewaysJPEGWithGPS(width, height int) []byte { return sidewaysWithGPS(JPEG(width, height)) }

// HugePNGHeader returns a tiny PNG that declares 20,000 x 20,000 pixels.
func HugePNGHeader() []byte {
	const chunkType, width, height, checksum = 12, 16, 20, 29
	file := PNG(1, 1)
	binary.BigEndian.PutUint32(file[width:], 20_000)
	binary.BigEndian.PutUint32(file[height:], 20_000)
	binary.BigEndian.PutUint32(file[checksum:], crc32.ChecksumIEEE(file[chunkType:checksum]))
	return file
}

// CameraJPEG returns a grainy gradient of about 20 MB, stored as 8000 x 6000,
// with a GPS position and EXIF orientation 6. It takes a few seconds to make.
func CameraJPEG() []byte {
	const width, height, grain = 8000, 6000, 46
	pixels := image.NewYCbCr(image.Rect(0, 0, width, height), image.YCbCrSubsampleRatio420)
	random := rand.NewPCG(1, 2)
	for i := range pixels.Y {
		pixels.Y[i] = byte(40 + i%width*160/width + int(random.Uint64()%grain))
	}
	for i := range pixels.Cb {
		shade := byte(i * 96 / len(pixels.Cb))
		pixels.Cb[i], pixels.Cr[i] = 176-shade, 80+shade
	}
	return sidewaysWithGPS(encodeJPEG(pixels))
}

func quarters(width, height int) image.Image {
	pixels := image.NewPaletted(image.Rect(0, 0, width, height), color.Palette{
		color.RGBA{R: 255, A: 255}, color.RGBA{G: 255, A: 255}, color.RGBA{B: 255, A: 255}, color.White,
	})
	for y := range height {
		for x := range width {
			pixels.SetColorIndex(x, y, uint8(2*(2*y/height)+2*x/width))
		}
	}
	return pixels
}

func encodeJPEG(pixels image.Image) []byte {
	var file bytes.Buffer
	must(jpeg.Encode(&file, pixels, &jpeg.Options{Quality: 90}))
	return file.Bytes()
}

func sidewaysWithGPS(file []byte) []byte {
	// A directory entry is a tag, a type, a count, and a value or its offset.
	const exif = "Exif\x00\x00MM\x00*\x00\x00\x00\x08" +
		"\x00\x02" + // the main directory
		"\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00" + // orientation 6
		"\x88\x25\x00\x04\x00\x00\x00\x01\x00\x00\x00\x26" + // GPS directory at 38
		"\x00\x00\x00\x00" +
		"\x00\x04" + // the GPS directory
		"\x00\x01\x00\x02\x00\x00\x00\x02N\x00\x00\x00" +
		"\x00\x02\x00\x05\x00\x00\x00\x03\x00\x00\x00\x5c" + // latitude at 92
		"\x00\x03\x00\x02\x00\x00\x00\x02E\x00\x00\x00" +
		"\x00\x04\x00\x05\x00\x00\x00\x03\x00\x00\x00\x5c" + // longitude, the same
		"\x00\x00\x00\x00" +
		"\x00\x00\x00\x30\x00\x00\x00\x01" + // 48 degrees
		"\x00\x00\x00\x1e\x00\x00\x00\x01" + // 30 minutes
		"\x00\x00\x00\x00\x00\x00\x00\x01" // 0 seconds
	segment := binary.BigEndian.AppendUint16([]byte{0xff, 0xe1}, uint16(2+len(exif)))
	return slices.Concat(file[:2], segment, []byte(exif), file[2:])
}

// must panics when an encoder refuses the size that a test asked for.
func must(err error) {
	if err != nil {
		panic(err)
	}
}
