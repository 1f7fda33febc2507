package photo

import (
	"image"
	"image/draw"
)

const channels = 4

// shrink scales src to at most side pixels on its long side, and never enlarges.
// Each new pixel is the exact average of the area that it covers.
//
// It holds one source row at a time, converted by image/draw's fast paths for
// YCbCr and the like. The kernel scalers of x/image/draw would need a 490 MB
// buffer for a 48-megapixel photo, and its other scalers skip pixels.
func shrink(src image.Image, side int) *image.RGBA {
	from := src.Bounds()
	to := fit(from.Size(), side)
	dst := image.NewRGBA(image.Rectangle{Max: to})
	if to == from.Size() {
		draw.Draw(dst, dst.Rect, src, from.Min, draw.Src)
		return dst
	}

	row := image.NewRGBA(image.Rect(0, 0, from.Dx(), 1))
	// Weights add up to the source's side, so a sum is at most 255 * maxSide.
	current, next := make([]uint32, len(row.Pix)), make([]uint32, len(row.Pix))
	columns := shares(from.Dx(), to.X)
	for y, share := range shares(from.Dy(), to.Y) {
		draw.Draw(row, row.Rect, src, from.Min.Add(image.Pt(0, y)), draw.Src)
		addRow(current, row.Pix, share.weight)
		if share.completes {
			addRow(next, row.Pix, share.overflow)
			averageColumns(dst.Pix[share.target*dst.Stride:], current, columns, uint64(from.Dx()*from.Dy()))
			clear(current)
			current, next = next, current
		}
	}
	return dst
}

// fit scales size down to a long side of at most side, keeping its proportions.
func fit(size image.Point, side int) image.Point {
	long := max(size.X, size.Y)
	if long <= side {
		return size
	}
	return image.Pt(max(1, (size.X*side+long/2)/long), max(1, (size.Y*side+long/2)/long))
}

// share says how a source row or column divides between two neighbouring new ones.
type share struct {
	target           int
	weight, overflow uint32 // for target, and for the one after it
	completes        bool   // target gets nothing more after this
}

// shares measures in units that make a source pixel `to` long and a new one `from` long.
func shares(from, to int) []share {
	all := make([]share, from)
	for i := range all {
		target := i * to / from
		room := (target+1)*from - i*to
		weight := min(to, room)
		all[i] = share{target: target, weight: uint32(weight), overflow: uint32(to - weight), completes: room <= to}
	}
	return all
}

func addRow(sums []uint32, row []byte, weight uint32) {
	for i, value := range row {
		sums[i] += uint32(value) * weight
	}
}

func averageColumns(dst []byte, sums []uint32, columns []share, totalWeight uint64) {
	var pixel [channels]uint64
	for x, share := range columns {
		for c := range channels {
			value := uint64(sums[x*channels+c])
			pixel[c] += value * uint64(share.weight)
			if share.completes {
				dst[share.target*channels+c] = byte((pixel[c] + totalWeight/2) / totalWeight)
				pixel[c] = value * uint64(share.overflow)
			}
		}
	}
}
