package photo

import (
	"bytes"
	"encoding/binary"
	"testing"

	"backroom/shared/media/photo/phototest"
)

func FuzzJPEG(f *testing.F) { fuzzFormat(f, jpegFormat, phototest.SidewaysJPEGWithGPS(16, 8)) }

func FuzzPNG(f *testing.F) {
	fuzzFormat(f, pngFormat, withPNGChunk(phototest.PNG(4, 2), "eXIf", exif(binary.BigEndian, 5)))
}

func FuzzGIF(f *testing.F) {
	fuzzFormat(f, gifFormat, withGIFExtension(phototest.GIF(4, 2), gifApplication, "ICCRGBG1012", "profile"))
}

func FuzzWebP(f *testing.F) {
	fuzzFormat(f, webpFormat, withWebPChunk(phototest.WebP(), webpHasEXIF, "EXIF", exif(binary.LittleEndian, 8)))
}

// fuzzFormat checks that an upload is either refused in plain words, or gives
// pictures that are sound and have nothing left to remove.
func fuzzFormat(f *testing.F, target *format, withMetadata []byte) {
	f.Add(withMetadata)
	for _, seed := range cleanPictures(f) {
		if formatOf(seed) == target {
			f.Add(seed)
		}
	}
	f.Fuzz(func(t *testing.T, upload []byte) {
		if src, err := parse(upload); err == nil && src.checkLimits() == nil && src.canvas.Dx()*src.canvas.Dy() > megapixel {
			return // decoding it would starve the fuzzer
		}
		got, err := Prepare(upload)
		if err != nil {
			expectRefusal(t, err, "")
			return
		}
		for _, data := range [][]byte{got.Full.Data, got.Thumbnail.Data} {
			if !bytes.Equal(prepare(t, data).Full.Data, data) {
				t.Error("preparing a prepared picture changed it")
			}
		}
	})
}

func FuzzOrientation(f *testing.F) {
	f.Add(exif(binary.BigEndian, 6))
	f.Add(exif(binary.LittleEndian, 9))
	f.Add([]byte(tiffBigEndian + "\xff\xff\xff\xff"))
	f.Fuzz(func(t *testing.T, block []byte) {
		hasTag := bytes.Contains(block, []byte{0x01, 0x12}) || bytes.Contains(block, []byte{0x12, 0x01})
		if got := readOrientation(block); got != upright && !hasTag {
			t.Errorf("read %+v from a block without the tag", got)
		}
	})
}
