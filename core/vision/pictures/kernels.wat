;; The inner loops of picture search. They use SIMD to work on 16 bytes at once. kernels.ts describes what each one does,
;; and the build compiles this file with wabt.
(module
  (memory (export "memory") 1)

  (func (export "channel") (param $from i32) (param $to i32) (param $end i32) (param $shift i32)
    (local $lowByte v128)
    (local.set $lowByte (i32x4.splat (i32.const 0xff)))
    (loop $sixteenPixels
      ;; Each load holds four pixels. Keep one byte of each pixel, and pack the four results into one vector.
      (v128.store (local.get $to)
        (i8x16.narrow_i16x8_u
          (i16x8.narrow_i32x4_u
            (v128.and (i32x4.shr_u (v128.load offset=0 (local.get $from)) (local.get $shift)) (local.get $lowByte))
            (v128.and (i32x4.shr_u (v128.load offset=16 (local.get $from)) (local.get $shift)) (local.get $lowByte)))
          (i16x8.narrow_i32x4_u
            (v128.and (i32x4.shr_u (v128.load offset=32 (local.get $from)) (local.get $shift)) (local.get $lowByte))
            (v128.and (i32x4.shr_u (v128.load offset=48 (local.get $from)) (local.get $shift)) (local.get $lowByte)))))
      (local.set $from (i32.add (local.get $from) (i32.const 64)))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (br_if $sixteenPixels (i32.lt_u (local.get $to) (local.get $end)))))

  (func (export "blend") (param $from i32) (param $to i32) (param $end i32) (param $gap i32)
    (loop $sixteenBytes
      (v128.store (local.get $to)
        (i8x16.avgr_u
          (v128.load (local.get $from))
          (v128.load (i32.add (local.get $from) (local.get $gap)))))
      (local.set $from (i32.add (local.get $from) (i32.const 16)))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (br_if $sixteenBytes (i32.lt_u (local.get $to) (local.get $end)))))

  ;; The offsets from $probe are those of PROBE in kernels.ts.
  (func (export "sift") (param $at i32) (param $end i32) (param $probes i32) (param $probesEnd i32) (param $out i32)
    (result i32)
    (local $probe i32)
    ;; One byte for each of 16 positions: all ones while the position has passed every probe, and then zero.
    (local $passing v128)
    (local $first v128)
    (local $second v128)
    (local $excess v128)
    (loop $sixteenPositions
      (local.set $probe (local.get $probes))
      (local.set $passing (i32x4.splat (i32.const -1)))
      (loop $eachProbe
        (local.set $first (v128.load (i32.add (local.get $at) (i32.load offset=0 (local.get $probe))))) ;; PROBE.first
        (local.set $second
          (v128.and
            (v128.load (i32.add (local.get $at) (i32.load offset=4 (local.get $probe)))) ;; PROBE.second
            (v128.load offset=16 (local.get $probe)))) ;; PROBE.useSecond
        ;; A difference below the minimum wraps around to more than the span, so one comparison checks both limits.
        (local.set $excess
          (i8x16.sub
            (i8x16.sub_sat_u (local.get $first) (local.get $second))
            (v128.load offset=32 (local.get $probe)))) ;; PROBE.least
        (local.set $passing
          (v128.and
            (local.get $passing)
            (i8x16.le_u (local.get $excess) (v128.load offset=48 (local.get $probe))))) ;; PROBE.span
        (local.set $probe (i32.add (local.get $probe) (i32.const 64))) ;; PROBE.bytes
        (br_if $eachProbe
          (i32.and (v128.any_true (local.get $passing)) (i32.lt_u (local.get $probe) (local.get $probesEnd)))))
      (if (v128.any_true (local.get $passing))
        (then
          (i32.store (local.get $out) (local.get $at))
          (i32.store offset=4 (local.get $out) (i8x16.bitmask (local.get $passing)))
          (local.set $out (i32.add (local.get $out) (i32.const 8)))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $sixteenPositions (i32.lt_u (local.get $at) (local.get $end))))
    (local.get $out)))
