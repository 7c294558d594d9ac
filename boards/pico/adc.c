#include "adc.h"

#include "clocks.h"
#include "dma.h"
#include "ticks.h"

#define ADC_CS REGISTER(0x4004c000)
#define ADC_FCS REGISTER(0x4004c008)
#define ADC_FIFO REGISTER(0x4004c00c)
#define ADC_DIV REGISTER(0x4004c010)

enum { CS_EN = BIT(0), CS_START_MANY = BIT(3), CS_READY = BIT(8) };
enum { FCS_EN = BIT(0), FCS_DREQ_EN = BIT(3), FCS_OVER = BIT(11), FCS_THRESH_1 = BIT(24) };

// GP26 to GP29. The spare one is sampled only because DMA needs a frame that divides a power of two.
#define CS_ROUND_ROBIN (0xf << 16)
#define SAMPLES_PER_FRAME 4

struct frame {
  uint32_t detectors;
  uint16_t spare, battery;
};

// 51 ms, to outlast the longest poll: the one that applies another standard.
#define RING_SIZE_LOG2 12
#define RING_FRAMES (BIT(RING_SIZE_LOG2) / sizeof(struct frame))

// DMA goes on writing while the ring is read, so its last few frames are not trusted.
#define TRUSTED_FRAMES (RING_FRAMES - 8)

// The transfer count tells how far DMA has come. It runs down in a lap that is longer than the watchdog's time, so
// no stall can hide a whole lap.
#define LAP_FRAMES BIT(15)
#define LAP_SAMPLES (LAP_FRAMES * SAMPLES_PER_FRAME)

#define BATTERY_SAMPLES 8
#define VSYS_DIVIDER 3

static _Alignas(BIT(RING_SIZE_LOG2)) volatile struct frame adc_ring[RING_FRAMES];

static struct {
  volatile uint32_t lap_samples;
  uint32_t frames_read, frames_lost, read_at_ms;
} adc;

static void start_dma(void) {
  DMA_AL1_CTRL(CHANNEL_ADC_RELOAD) = DMA_CHAIN_TO(CHANNEL_ADC_RELOAD);
  DMA_CHAN_ABORT = BIT(CHANNEL_ADC) | BIT(CHANNEL_ADC_RELOAD);
  while ((DMA_AL1_CTRL(CHANNEL_ADC) | DMA_AL1_CTRL(CHANNEL_ADC_RELOAD)) & DMA_BUSY) continue;

  // At the end of a lap the second channel gives the first its count again, and the write address carries on.
  adc.lap_samples = LAP_SAMPLES;
  dma_prepare(CHANNEL_ADC_RELOAD, &adc.lap_samples, &DMA_AL1_TRANS_COUNT_TRIG(CHANNEL_ADC), 1,
              DMA_WORDS | DMA_HIGH_PRIORITY | DMA_PACED_BY(REQUEST_ALWAYS) | DMA_CHAIN_TO(CHANNEL_ADC_RELOAD));
  dma_prepare(CHANNEL_ADC, &ADC_FIFO, adc_ring, LAP_SAMPLES,
              DMA_HALFWORDS | DMA_HIGH_PRIORITY | DMA_INCR_WRITE | DMA_WRITE_RING(RING_SIZE_LOG2) |
                  DMA_PACED_BY(REQUEST_ADC) | DMA_CHAIN_TO(CHANNEL_ADC_RELOAD));
  dma_start(BIT(CHANNEL_ADC));
}

void adc_start(void) {
  make_analog(PIN_E_DETECTOR);
  make_analog(PIN_H_DETECTOR);
  make_analog(PIN_SPARE_ANALOG);
  make_analog(PIN_THIRD_OF_VSYS);
  reset_blocks(BLOCK_ADC);
  ADC_CS = CS_EN;
  while (!(ADC_CS & CS_READY)) continue;
  start_dma();
  adc.frames_read = 0;
  ADC_FCS = FCS_EN | FCS_DREQ_EN | FCS_THRESH_1;
  ADC_DIV = (ADC_CLOCK_HZ / (ADC_FRAME_HZ * SAMPLES_PER_FRAME) - 1) << 8;
  ADC_CS = CS_EN | CS_ROUND_ROBIN | CS_START_MANY;
}

static uint32_t unread_frames(void) {
  const uint32_t frames_written = (LAP_SAMPLES - DMA_TRANS_COUNT(CHANNEL_ADC)) / SAMPLES_PER_FRAME;
  return (frames_written - adc.frames_read) % LAP_FRAMES;
}

/** The copy runs 10,000 times a second, and this form of it takes the fewest cycles. */
static void copy_frames(uint32_t* to, const volatile struct frame* from, uint32_t count) {
  uint32_t* const end = to + count;
  for (; end - to >= 4; to += 4, from += 4) {
    to[0] = from[0].detectors;
    to[1] = from[1].detectors;
    to[2] = from[2].detectors;
    to[3] = from[3].detectors;
  }
#pragma GCC unroll 1
  while (to != end) *to++ = from++->detectors;
}

/** A sample that the FIFO dropped has shifted every later one into another input's place. */
static __attribute__((noinline)) void get_back_in_step(uint32_t unread) {
  const uint32_t due = (uptime_ms() - adc.read_at_ms) * (ADC_FRAME_HZ / 1000);
  adc.frames_lost += unread > due ? unread : due + 1;
  adc_start();
}

uint32_t adc_read(uint32_t* frames, uint32_t max_frames) {
  uint32_t count = unread_frames();
  if (ADC_FCS & FCS_OVER) {
    get_back_in_step(count);
    count = 0;
  }
  adc.read_at_ms = uptime_ms();
  if (count > TRUSTED_FRAMES) {
    adc.frames_lost += count - TRUSTED_FRAMES;
    adc.frames_read += count - TRUSTED_FRAMES;
    count = TRUSTED_FRAMES;
  }
  if (count > max_frames) count = max_frames;
  for (uint32_t left = count; left != 0;) {
    const uint32_t first = adc.frames_read % RING_FRAMES;
    const uint32_t run = left < RING_FRAMES - first ? left : RING_FRAMES - first;
    copy_frames(frames, &adc_ring[first], run);
    adc.frames_read += run;
    frames += run;
    left -= run;
  }
  return count;
}

uint32_t adc_lost_frames(void) { return adc.frames_lost; }

uint32_t battery_mv(void) {
  uint32_t sum = 0;
  for (uint32_t i = 0; i < BATTERY_SAMPLES; i++) sum += adc_ring[i].battery;
  return sum * VSYS_DIVIDER * ADC_FULL_SCALE_MV / (BATTERY_SAMPLES << ADC_BITS);
}
