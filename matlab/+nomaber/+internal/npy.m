function bytes = npy(values, shape)
%NPY An array as the bytes of a NumPy file. The first index changes fastest, as it does here.
  is_real = isreal(values);
  values = full(double(values(:)));
  type = 'f8';
  if ~is_real
    type = 'c16';
    values = reshape([real(values), imag(values)].', [], 1);
  end
  orders = {'False', 'True'};
  header = sprintf('{''descr'': ''<%s'', ''fortran_order'': %s, ''shape'': (%s)}\n', ...
                   type, orders{1 + (numel(shape) > 1)}, sprintf('%d,', shape));
  opening = [uint8(147), uint8('NUMPY'), uint8([1, 0, numel(header), 0]), uint8(header)];
  bytes = [opening, reshape(typecast(values, 'uint8'), 1, [])];
end
