function constellation = points(values, name)
%NOMABER.POINTS A constellation of your own points.
%
%   R = nomaber.ber(..., 'modulation', nomaber.points(values))
%
%   Give 2 to 256 points, a power of two, as complex numbers or as two columns, I and Q. They are
%   scaled to the symbol's energy, and a point's label is its place, from 0. A second argument
%   names them in tables and legends. For a modulation for each user, give a cell array.
  if nargin < 2
    name = 'points';
  end
  constellation = nomaber.internal.samples('points', values, name);
end
