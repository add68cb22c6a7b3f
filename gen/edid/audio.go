package edid

import "fmt"

// An AudioBlock lists the audio formats that a display takes (CTA-861-H, section 7.5.2).
type AudioBlock struct {
	Formats []AudioFormat
}

// An AudioFormat is a short audio descriptor. Its coding decides which of the
// last three fields is stored.
type AudioFormat struct {
	Coding   AudioCoding
	Channels int // at most; 1 to 8
	Rates    SampleRates

	Depths     SampleDepths // for AudioLPCM
	MaxBitRate int64        // for AudioAC3 to AudioATRAC: bits a second, in steps of 8000
	Detail     int          // for the others: a byte that the coding defines
}

// AudioCoding is the format code of a short audio descriptor.
type AudioCoding uint8

// The audio codings.
const (
	AudioLPCM AudioCoding = 1 + iota
	AudioAC3
	AudioMPEG1
	AudioMP3
	AudioMPEG2
	AudioAACLC
	AudioDTS
	AudioATRAC
	AudioOneBit
	AudioEnhancedAC3
	AudioDTSHD
	AudioMAT
	AudioDST
	AudioWMAPro
	AudioExtended // Detail holds the type
)

// Names implements [Enum].
func (AudioCoding) Names() []string {
	return []string{
		"", "lpcm", "ac3", "mpeg1", "mp3", "mpeg2", "aac-lc", "dts", "atrac",
		"one-bit", "enhanced-ac3", "dts-hd", "mat", "dst", "wma-pro", "extended",
	}
}

// HasBitRate reports whether the coding's descriptor holds a maximum bit rate.
func (a AudioCoding) HasBitRate() bool { return a >= AudioAC3 && a <= AudioATRAC }

// SampleRates is a set of audio sample rates.
type SampleRates uint32

// The sample rates, in hertz.
const (
	Rate32000 SampleRates = 1 << iota
	Rate44100
	Rate48000
	Rate88200
	Rate96000
	Rate176400
	Rate192000
)

// Names implements [Set].
func (SampleRates) Names() []string {
	return []string{"32kHz", "44.1kHz", "48kHz", "88.2kHz", "96kHz", "176.4kHz", "192kHz"}
}

// SampleDepths is a set of LPCM sample sizes.
type SampleDepths uint32

// The sample sizes, in bits.
const (
	Sample16 SampleDepths = 1 << iota
	Sample20
	Sample24
)

// Names implements [Set].
func (SampleDepths) Names() []string { return []string{"16-bit", "20-bit", "24-bit"} }

func (*AudioBlock) isDataBlock() {}

func (b *AudioBlock) layout(c *coder) {
	const size = 3
	c.kind = "audio data block"
	for i := range allocate(c, &b.Formats, (len(c.buf)-1)/size) {
		f, at := &b.Formats[i], 1+i*size
		c.field(at, size, fmt.Sprintf("format %d", i+1))
		c.at.Entry = i + 1
		enum(c, "coding", &f.Coding, span{at, 6, 3})
		number(c, "channels", &f.Channels, fromOne, span{at, 2, 0})
		set(c, "rates", &f.Rates, wholeByte(at+1))
		switch {
		case f.Coding == AudioLPCM:
			set(c, "depths", &f.Depths, wholeByte(at+2))
		case f.Coding.HasBitRate():
			number(c.about(FieldMaxBitRate), "max bit rate", &f.MaxBitRate, scale{0, 8000, fraction(1000, " kbit/s")}, wholeByte(at+2))
		default:
			number(c, "detail", &f.Detail, hexadecimal, wholeByte(at+2))
		}
	}
	c.closeDataBlock(tagAudio)
}

// A SpeakerBlock says which speakers are present (section 7.5.3).
type SpeakerBlock struct {
	Speakers Speakers
}

// Speakers is a set of speakers and pairs of them.
type Speakers uint32

// The speakers up to 7.1. [Speakers.Names] has all, by the standard's abbreviations.
const (
	FrontLeftRight Speakers = 1 << iota
	LowFrequencyEffects
	FrontCenter
	BackLeftRight
	BackCenter
	FrontLeftRightOfCenter
	RearLeftRightOfCenter
)

// Names implements [Set].
func (Speakers) Names() []string {
	return []string{
		"fl-fr", "lfe1", "fc", "bl-br", "bc", "flc-frc", "rlc-rrc", "flw-frw",
		"tpfl-tpfr", "tpc", "tpfc", "ls-rs", "lfe2", "tpbc", "sil-sir", "tpsil-tpsir",
		"tpbl-tpbr", "btfc", "btfl-btfr", "tpls-tprs", "lsd-rsd",
	}
}

func (*SpeakerBlock) isDataBlock() {}

func (b *SpeakerBlock) layout(c *coder) {
	c.kind = "speaker allocation data block"
	c.field(1, 3, "speakers")
	set(c, "", &b.Speakers, littleEndian(1, 3)...)
	c.closeDataBlock(tagSpeakers)
}
